from tools.hand_out import main

if __name__ == "__main__":
    main()
