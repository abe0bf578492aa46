# The window, and the reports that it shares with the command line.
add_subdirectory(report)
