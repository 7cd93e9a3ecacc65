def numbers(names):
    return ["W against 2W"]
