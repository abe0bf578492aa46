# The reports, which the command line shares.
add_subdirectory(report)

twinpath_sources(sources .)
list(FILTER sources EXCLUDE REGEX "/ui/report/")
add_library(twinpath_ui STATIC ${sources})
twinpath_unity(twinpath_ui)
set_target_properties(twinpath_ui PROPERTIES AUTOMOC ON)
target_link_libraries(twinpath_ui
    PUBLIC twinpath_solver Qt6::Widgets Qt6::Charts Qt6::Svg twinpath_report)
# The time goes into Qt's own code, so optimising ours further would only lengthen the build.
target_compile_options(twinpath_ui PRIVATE -O1)
target_precompile_headers(twinpath_ui PRIVATE
    <QAction> <QApplication> <QBoxLayout> <QComboBox> <QDialog> <QGraphicsItem> <QGraphicsView>
    <QLabel> <QLineEdit> <QMainWindow> <QMenu> <QMouseEvent> <QPainter> <QPushButton> <QTableView>
    <QTimer> <QToolButton> <QUndoStack>)

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(twinpath_ui icons PREFIX /icons BASE ${PROJECT_SOURCE_DIR}/resources/icons
                 FILES ${icons})
