#include "tests/support/child_process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <sstream>

#include "core/io/files.h"
#include "core/io/installation.h"

namespace twinpath::test {

ChildProcess::ChildProcess(std::vector<std::string> command) {
    std::vector<char*> words(command.size() + 1);
    for (std::size_t word = 0; word < command.size(); ++word) words[word] = command[word].data();
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, 0, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, 1, (folder_ / "out").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&files, 2, (folder_ / "err").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    const int error = posix_spawnp(&pid_, words[0], &files, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw std::system_error(error, std::generic_category(), command[0]);
}

ChildProcess::~ChildProcess() {
    if (pid_ == 0) return;
    signal(SIGKILL);
    ::waitpid(pid_, nullptr, 0);
}

void ChildProcess::signal(int number) const {
    if (pid_ != 0) ::kill(pid_, number);
}

Outcome ChildProcess::wait() {
    int status = 0;
    ::waitpid(pid_, &status, 0);
    pid_ = 0;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            readFile(folder_ / "out"), readFile(folder_ / "err")};
}

std::vector<std::string> cliCommand(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), programFolder() / "twinpath-cli");
    return arguments;
}

Outcome runCli(std::vector<std::string> arguments) {
    return ChildProcess(cliCommand(std::move(arguments))).wait();
}

std::vector<int> childrenOf(int pid) {
    std::vector<int> children;
    for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
        std::ifstream file(entry.path() / "stat");
        std::string line;
        if (!std::isdigit(entry.path().filename().c_str()[0]) || !std::getline(file, line))
            continue;
        std::istringstream afterName(line.substr(line.rfind(')') + 1));
        char state = 0;
        int parent = 0;
        if (afterName >> state >> parent && parent == pid) children.push_back(std::stoi(line));
    }
    return children;
}

}  // namespace twinpath::test
