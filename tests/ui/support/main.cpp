#include <gtest/gtest.h>

#include <QApplication>

#include "tests/support/test_files.h"
#include "ui/window/application.h"

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    // Tests never touch the user's display, settings or recovery files.
    const twinpath::test::ScratchFolder home;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    // The second process of a death test keeps those of the first.
    if (qEnvironmentVariableIsEmpty("TWINPATH_TEST_HOME")) {
        for (const char* folder : {"TWINPATH_TEST_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                   "XDG_RUNTIME_DIR", "TMPDIR"}) {
            qputenv(folder, home.path().c_str());
        }
    }
    const QApplication application(argc, argv);
    QLocale::setDefault(QLocale::English);
    twinpath::ui::setUpApplication();
    return RUN_ALL_TESTS();
}
