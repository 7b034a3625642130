// The zipper and the weld, step by step.
#include "circlet/explain.h"

#include <emscripten/bind.h>

#include "convert.h"

namespace circlet::binding {
namespace {

PlaneShape planeShapeOf(const val& shape) {
  return {vectorOf<Complex, double>(shape["outline"]), vectorOf<Complex, double>(shape["carried"])};
}

val framesOf(const std::vector<Frame>& frames) {
  return arrayOf(frames, [](const Frame& frame) {
    val object = val::object();
    object.set("step", textOf(frame.step));
    object.set("shapes", arrayOf(frame.shapes, [](const PlaneShape& shape) {
                 val points = val::object();
                 points.set("outline", copyOf<double>(shape.outline));
                 points.set("carried", copyOf<double>(shape.carried));
                 return points;
               }));
    return object;
  });
}

val unzipShape(const val& shape, double x, double y, bool trace) {
  return guarded([&] { return framesOf(explainZipper(planeShapeOf(shape), {x, y}, trace, pool())); });
}

val weldShapes(const val& a, const val& b, const val& pairs) {
  return guarded([&] {
    return framesOf(
        explainWeld(planeShapeOf(a), planeShapeOf(b), vectorOf<std::array<int, 2>, int>(pairs), pool()));
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(explain) {
  emscripten::function("unzipShape", &unzipShape);
  emscripten::function("weldShapes", &weldShapes);
}

}  // namespace circlet::binding
