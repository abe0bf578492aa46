#include "ui/map/map_view.h"

#include <QGraphicsItem>
#include <QLineEdit>
#include <QPainter>

#include "ui/common/appearance.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"

namespace twinpath::ui {
namespace {

void paintWelcome(QPainter& painter, const MapFrame& frame) {
    QRectF room = frame.bounds().adjusted(20, 0, -20, 0);
    room.setTop(room.center().y() - 90);
    painter.setFont(scaled(frame.font, 1.6));
    painter.setPen(frame.theme.text);
    painter.drawText(room, Qt::AlignHCenter, QObject::tr("Draw a network"));
    painter.setFont(frame.font);
    painter.setPen(frame.theme.faintText);
    painter.drawText(room.adjusted(0, 40, 0, 0), Qt::AlignHCenter | Qt::TextWordWrap,
                     QObject::tr("Double-click to add a node, or drag an OXC from the left.\n"
                                 "Or drop a network file here."));
}

/// What to do next, while the network cannot be solved yet.
void paintGuidance(QPainter& painter, const MapFrame& frame) {
    const Problem& problem = frame.problem;
    if (!frame.overlay.caption.isEmpty()) return;
    if (problem.nodeCount() == 0) {
        paintWelcome(painter, frame);
    } else if (problem.nodeCount() == 1) {
        paintCaption(painter, frame, QObject::tr("Double-click to add more nodes."));
    } else if (problem.linkCount() == 0) {
        paintCaption(painter, frame, QObject::tr("To lay a link, drag from one node to another."));
    } else if (problem.demandCount() == 0 && problem.linkCount() >= problem.nodeCount()) {
        const bool grouped = !problem.project().faults.conduits.empty();
        const bool routed = std::ranges::any_of(
            problem.project().links, [](const Link& link) { return !link.waypoints.empty(); });
        paintCaption(
            painter, frame,
            grouped ? QObject::tr("Add demands, or press Solve for a full mesh.")
            : routed
                ? QObject::tr(
                      "Find the shared ducts in the Ducts tab. Then add demands, or press Solve.")
                : QObject::tr("Drag a link onto another if they share a conduit. "
                              "Then add demands, or press Solve."));
    }
}

class MapItem : public QGraphicsItem {
public:
    explicit MapItem(const MapView& map) : map_(map) {}

    [[nodiscard]] QRectF boundingRect() const override { return {0, 0, 32'000, 32'000}; }
    void paint(QPainter* painter, const QStyleOptionGraphicsItem*, QWidget*) override {
        const MapFrame frame = map_.frame();
        paintMap(*painter, frame);
        if (!map_.tool()) return;  // It is only a preview.
        painter->setRenderHint(QPainter::Antialiasing);
        painter->save();
        map_.tool()->paint(*painter);
        painter->restore();
        paintGuidance(*painter, frame);
    }

private:
    const MapView& map_;
};

}  // namespace

MapView::MapView(Document& document, QWidget* parent) : QGraphicsView(parent), document_(document) {
    setObjectName("map");
    setAccessibleName(tr("Map"));
    setScene(new QGraphicsScene(this));
    scene()->setItemIndexMethod(QGraphicsScene::NoIndex);
    setFrameShape(QFrame::NoFrame);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setViewportUpdateMode(FullViewportUpdate);
    setInteractive(false);
    setAcceptDrops(false);  // Dropped files are the window's business.
    viewport()->setAcceptDrops(false);
    viewport()->setMouseTracking(true);
    setMinimumSize(320, 200);
    scene()->addItem(new MapItem(*this));

    connect(&document, &Document::problemChanged, this, &MapView::followProblem);
    connect(&document, &Document::designChanged, this, &MapView::restyle);
    connect(&document, &Document::selectionChanged, this, &MapView::restyle);
    connect(&document, &Document::revealRequested, this, &MapView::revealSelection);
    connect(&document, &Document::wasReset, this, &MapView::fit);
    followProblem();
    fit();
}

void MapView::followProblem() {
    closeEditor();
    if (tool_) tool_->cancel();
    extraOverlay_ = {};
    fitted_ = false;
    problem_ = document_.sharedProblem();
    geometry_.setProblem(*problem_, document_.placement());
    previewMove({}, {});
    restyle();
    // A change between the plain canvas and the world map moves every node.
    const bool geographic = document_.placement().projection.has_value();
    if (std::exchange(geographic_, geographic) != geographic) fit();
}

void MapView::restyle() {
    overlay_.reset();
    viewport()->update();
}

const MapShapes& MapView::shapes() const {
    if (std::exchange(geometryStale_, false)) geometry_.project(positions_, camera_);
    return geometry_;
}

std::optional<ItemRef> MapView::itemAt(QPointF pixel) const {
    if (const std::optional<ItemRef> item = shapes().itemAt(pixel)) return item;
    constexpr std::array kinds{ItemKind::Node, ItemKind::Link, ItemKind::Conduit, ItemKind::Event};
    for (const report::MapLabel& label : placeLabels(frame())) {
        if (label.box.contains(pixel)) return ItemRef{kinds[label.item.kind], label.item.index};
    }
    return std::nullopt;
}

MapFrame MapView::frame() const {
    if (!overlay_) {
        overlay_ = overlayOfSelection(document_);
        overlay_->add(extraOverlay_);
        // Paths stand out best against plain links.
        if (!overlay_->colouring && !overlay_->showsPaths()) {
            if (colouring_ == Colouring::Risk) {
                overlay_->colouring = report::colouringByRisk(document_.problem());
            } else if (colouring_ == Colouring::Use && document_.assessment()) {
                overlay_->colouring = report::colouringByUse(*document_.assessment());
                if (document_.assessment()->outOfDate()) {
                    overlay_->colouring->title += tr(" (out of date)");
                }
            }
        }
    }
    return {
        .problem = *problem_,
        .geographic = geographic_,
        .camera = camera_,
        .geometry = shapes(),
        .overlay = *overlay_,
        .colouring = overlay_->colouring ? &*overlay_->colouring : nullptr,
        .theme = Theme::current(),
        .font = font(),
        .linkLabels = linkLabels_ ? MapFrame::LinkLabels::WhereRoomy : MapFrame::LinkLabels::None,
        .grid = snapping_ || !geographic_,
        .onScreen = true};
}

void MapView::paintPicture(QPainter& painter) const {
    MapFrame picture = frame();
    picture.grid = picture.onScreen = false;
    paintMap(painter, picture);
}

void MapView::setOverlay(MapOverlay overlay) {
    extraOverlay_ = std::move(overlay);
    restyle();
}

void MapView::setColouring(Colouring colouring) {
    colouring_ = colouring;
    restyle();
}

void MapView::setLinkLabels(bool shown) {
    linkLabels_ = shown;
    viewport()->update();
}

void MapView::setSnapping(bool snapping) {
    snapping_ = snapping;
    viewport()->update();
}

CanvasPoint MapView::snapped(CanvasPoint point) const {
    if (!snapping_) return point;
    const double step = camera_.gridStep();
    return {std::round(point.x / step) * step, std::round(point.y / step) * step};
}

CanvasPoint MapView::insertionPoint() const {
    QPointF pixel = mouse_.value_or(camera_.toScreen(camera_.centre));
    // Repeated insertions step aside, so that none hides another.
    while (shapes().nodeAt(pixel)) pixel += QPointF(30, 30);
    return snapped(camera_.toWorld(pixel));
}

void MapView::setTool(MapTool* tool) {
    if (tool == tool_) return;
    if (tool_) tool_->cancel();
    tool_ = tool;
    viewport()->setCursor(tool ? tool->cursor() : Qt::ArrowCursor);
    viewport()->update();
    emit toolChanged();
}

void MapView::previewMove(const std::vector<NodeIndex>& nodes, CanvasPoint offset) {
    positions_ = document_.placement().positions;
    for (const NodeIndex node : nodes) {
        positions_[node] = {positions_[node].x + offset.x, positions_[node].y + offset.y};
    }
    geometryStale_ = true;
    viewport()->update();
}

void MapView::renameInPlace(ItemRef item) {
    closeEditor();
    const Problem& problem = document_.problem();
    const QString label =
        qt(item.kind == ItemKind::Node ? problem.node(item.index).label() : itemId(problem, item));
    if (!rect().contains(shapes().anchorOf(item).toPoint())) revealSelection();
    editor_ = new QLineEdit(label, this);
    editor_->setObjectName("renameEditor");
    editor_->setAlignment(Qt::AlignCenter);
    editor_->resize(140, editor_->sizeHint().height());
    const QPoint centre = shapes().anchorOf(item).toPoint();
    editor_->move(std::clamp(centre.x() - 70, 0, width() - editor_->width()),
                  std::clamp(centre.y() + 12, 0, height() - editor_->height()));
    editor_->selectAll();
    editor_->show();
    editor_->setFocus();
    connect(editor_, &QLineEdit::editingFinished, this, [this, item, label] {
        const QString text = editor_->text();
        closeEditor();
        if (text != label) editing::relabel(document_, item, text);
    });
}

MapView::~MapView() {
    // Losing the focus on the way out would finish a rename on a half-destroyed object.
    if (editor_) editor_->disconnect(this);
}

void MapView::closeEditor() {
    if (!editor_) return;
    QLineEdit* editor = std::exchange(editor_, nullptr);
    editor->disconnect(this);
    if (editor->hasFocus()) setFocus();
    editor->hide();
    editor->deleteLater();
}

}  // namespace twinpath::ui
