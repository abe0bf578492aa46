#include <QApplication>
#include <cstdlib>
#include <iostream>
#include <span>

#include "core/io/installation.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"

namespace {

constexpr int badUsage = 2;
constexpr const char* usage = R"(Usage: twinpath [FILE]
Design survivable optical networks. FILE is a project, or a network in another format.

  -h, --help     Show this help
      --version  Show the version

For work with no display, see twinpath-cli --help.
)";

bool hasDisplay(std::span<char*> arguments) {
    for (const std::string_view argument : arguments) {
        if (argument == "-platform" || argument == "-display") return true;
    }
    return !qEnvironmentVariableIsEmpty("DISPLAY") ||
           !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

}  // namespace

int main(int argc, char** argv) {
    // Answered before Qt starts, because that needs a display.
    const std::span<char*> given(argv + 1, argv + argc);
    for (const std::string_view argument : given) {
        if (argument == "--") break;
        if (argument == "-h" || argument == "--help") {
            std::cout << usage;
            return EXIT_SUCCESS;
        }
        if (argument == "--version") {
            std::cout << "twinpath " << twinpath::productVersion() << '\n';
            return EXIT_SUCCESS;
        }
    }
    if (!hasDisplay(given)) {
        std::cerr << "twinpath: there is no display. twinpath-cli works without one.\n";
        return EXIT_FAILURE;
    }

    const QApplication application(argc, argv);
    QStringList files = QApplication::arguments().mid(1);
    const bool onlyFiles = files.removeOne("--");
    if (files.size() > 1 || (!onlyFiles && files.value(0).startsWith('-'))) {
        std::cerr << usage;
        return badUsage;
    }

    twinpath::ui::setUpApplication();
    twinpath::ui::MainWindow::launch(files.value(0));
    return QApplication::exec();
}
