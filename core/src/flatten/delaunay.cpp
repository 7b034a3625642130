#include "flatten/delaunay.h"

#include <array>
#include <utility>

#include "surface/surface_editor.h"

namespace circlet {
namespace {

/// An edge is flipped once the sum of the cotangents across from it is this far below 0.
constexpr double kFlipSlack = 0.2;

/// Neighbouring shapes need not agree on the length of their edge, so flips might go on for ever.
constexpr int kMostFlipsPerTriangle = 40;

class Flipper {
 public:
  Flipper(const Fans& fans, int outer, std::vector<Shape> shapes)
      : loopOf_(fans.loopOf()), outer_(outer), editor_(fans.surface()), shapes_(std::move(shapes)) {}

  Retriangulation run() {
    std::vector<int> suspects;
    std::size_t flips = 0;
    editor_.forEachEdge([&](int first) {
      for (suspects.push_back(first); !suspects.empty();) {
        const int edge = suspects.back();
        suspects.pop_back();
        if (flips >= kMostFlipsPerTriangle * shapes_.size() || !flip(edge)) continue;
        ++flips;
        for (const int half : {edge, editor_.twin(edge)}) {
          suspects.push_back(nextEdge(half));
          suspects.push_back(previousEdge(half));
        }
      }
    });
    return {makeSurface(editor_.surface(), editor_.surface().twin), std::move(shapes_)};
  }

 private:
  [[nodiscard]] Complex apexOver(int edge) const noexcept {
    return shapes_[triangleOf(edge)].apexFrom(cornerOf(edge));
  }

  /// Of the angle across from an edge, times the height of its shape, which spares the many tests a division.
  [[nodiscard]] double cotangentTimesHeight(int edge) const noexcept {
    const Complex apex = shapes_[triangleOf(edge)].apex;
    return std::array{norm(apex) - apex.re, apex.re, 1 - apex.re}[cornerOf(edge)];
  }

  void setApexOver(int edge, Complex apex) noexcept {
    shapes_[triangleOf(edge)].apex = Shape{apex}.apexFrom((3 - cornerOf(edge)) % 3);
  }

  /// With the edge from 0 to 1, the quadrilateral's other corners are c above it and d below.
  bool flip(int edge) noexcept {
    constexpr Complex kOne{1, 0};
    const int twin = editor_.twin(edge);
    if (twin == kNoTwin) return false;
    const double height = shapes_[triangleOf(edge)].apex.im;
    const double twinsHeight = shapes_[triangleOf(twin)].apex.im;
    if (!(cotangentTimesHeight(edge) * twinsHeight + cotangentTimesHeight(twin) * height <
          -kFlipSlack * height * twinsHeight))
      return false;
    const int top = editor_.opposite(edge);
    const int bottom = editor_.opposite(twin);
    const bool isChord = loopOf_[top] >= 0 && loopOf_[top] != outer_ && loopOf_[top] == loopOf_[bottom];
    if (isChord || editor_.areJoined(top, bottom)) return false;
    const Complex c = apexOver(edge);
    const Complex d = kOne - apexOver(twin);
    editor_.flip(edge);
    setApexOver(edge, -d / (c - d));
    setApexOver(twin, (kOne - c) / (d - c));
    return true;
  }

  std::span<const int> loopOf_;
  int outer_;
  SurfaceEditor editor_;
  std::vector<Shape> shapes_;
};

}  // namespace

Retriangulation flipToDelaunay(const Fans& fans, int outer, std::vector<Shape> shapes) {
  return Flipper(fans, outer, std::move(shapes)).run();
}

}  // namespace circlet
