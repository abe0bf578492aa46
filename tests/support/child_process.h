#pragma once

#include <string>
#include <vector>

#include "tests/support/test_files.h"

namespace twinpath::test {

struct Outcome {
    int status = 0;  ///< The exit code, or 128 + the signal.
    std::string out;
    std::string err;
};

/// A program run with no shell and its output captured. It is killed at the end of the scope.
class ChildProcess {
public:
    explicit ChildProcess(std::vector<std::string> command);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    [[nodiscard]] int pid() const { return pid_; }
    void signal(int number) const;
    Outcome wait();

private:
    ScratchFolder folder_;
    int pid_ = 0;
};

/// The command line that runs twinpath-cli with these arguments.
std::vector<std::string> cliCommand(std::vector<std::string> arguments);
Outcome runCli(std::vector<std::string> arguments);

/// The process ids of a process's children.
std::vector<int> childrenOf(int pid);

}  // namespace twinpath::test
