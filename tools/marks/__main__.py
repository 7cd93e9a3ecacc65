from tools.marks import main

if __name__ == "__main__":
    main()
