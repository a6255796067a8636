from algebroid_launcher import main

main()
