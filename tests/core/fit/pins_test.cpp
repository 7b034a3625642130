// Pins are met exactly and smoothly, or named; and nothing folds either way.
#include <doctest/doctest.h>

#include <cstdlib>
#include <random>

#include "circlet/error.h"
#include "files/shapes.h"
#include "method/embedding.h"
#include "method/models.h"
#include "method/random_case.h"

namespace circlet::testing {
namespace {

/// The number of a vertex of `unitDisk`.
int onRing(int ring, int place = 0) { return ring == 0 ? 0 : 1 + 3 * ring * (ring - 1) + place % (6 * ring); }

/// Ring r has 6r vertices, and begins on the real axis.
Mesh unitDisk(int rings) {
  Mesh mesh{{{}}, {}};
  for (int r = 1; r <= rings; ++r) {
    for (int i = 0; i < 6 * r; ++i) {
      const Complex z = polar(1.0 * r / rings, pi * i / (3 * r));
      mesh.positions.push_back({z.re, z.im, 0});
      const int inner = i - i / r;
      mesh.triangles.push_back({onRing(r, i), onRing(r, i + 1), onRing(r - 1, inner)});
      if (i % r < r - 1)
        mesh.triangles.push_back({onRing(r - 1, inner), onRing(r, i + 1), onRing(r - 1, inner + 1)});
    }
  }
  return mesh;
}

DomainOptions pinned(std::vector<Pin> pins, Target target = Target::Circles) {
  DomainOptions options = onto(target);
  options.fit.pins = std::move(pins);
  return options;
}

/// 0 stays, and 0.3 goes to 0.6.
DomainOptions groetzsch(int rings) { return pinned({{0, {0.5, 0.5}}, {onRing(3 * rings / 10), {0.8, 0.5}}}); }

double dilatation(double mu) { return (1 + mu) / (1 - mu); }

/// Of the pins that are not named as unmet. A seam may have made copies of a vertex.
double worstMiss(const Map& map, const std::vector<Pin>& pins) {
  double worst = 0;
  for (int pin = 0; pin < sizeOf(pins); ++pin) {
    if (std::count(map.report.unmetPins.begin(), map.report.unmetPins.end(), pin) > 0) continue;
    double nearest = HUGE_VAL;
    for (int v = 0; v < sizeOf(map.uv); ++v) {
      if (map.surface->sourceVertex[v] == pins[pin].vertex)
        nearest = std::min(nearest, abs(map.uv[v] - pins[pin].uv));
    }
    worst = std::max(worst, nearest);
  }
  return worst;
}

void checkSound(const Map& map, const std::vector<Pin>& pins) {
  CHECK(worstMiss(map, pins) < 1e-14);
  CHECK(isEmbedded(map));
  CHECK(map.report.texture.overlap == 0);
  CHECK(std::all_of(map.uv.begin(), map.uv.end(),
                    [](Complex z) { return z.re >= 0 && z.re <= 1 && z.im >= 0 && z.im <= 1; }));
  if (map.report.target == Target::Circles) CHECK(liesOnDisjointCircles(map));
}

Map mapAndCheck(Mapper& mapper, const DomainOptions& options, const std::vector<int>& unmet = {}) {
  Map map = mapper.map({}, options);
  INFO((map.report.warnings.empty() ? "" : map.report.warnings[0]));
  CHECK(map.report.unmetPins == unmet);
  CHECK(map.report.degraded == !unmet.empty());
  checkSound(map, options.fit.pins);
  return map;
}

TEST_CASE("the extremal map solves Grötzsch's problem") {
  constexpr double kExact = 1.43386;
  Mapper mapper(unitDisk(50), {}, sharedPool());
  DomainOptions options = groetzsch(50);
  const Errors leastMean = errorsOf(mapAndCheck(mapper, options));
  options.fit.extremal = true;
  const Errors extremal = errorsOf(mapAndCheck(mapper, options));
  MESSAGE("greatest K ", dilatation(extremal.worst), ", K of the mean |μ| ", dilatation(extremal.byArea),
          "; by default ", dilatation(leastMean.worst), " and ", dilatation(leastMean.byArea));
  CHECK(dilatation(extremal.worst) > kExact);
  CHECK(dilatation(extremal.worst) < 1.06 * kExact);
  CHECK(dilatation(extremal.byArea) == doctest::Approx(kExact).epsilon(0.01));
  CHECK(leastMean.byArea < 0.8 * extremal.byArea);
}

TEST_CASE("corners that no map can serve do not spoil the extremal map") {
  Mapper mapper(plate(20), {}, sharedPool());
  DomainOptions options = pinned({{220, {0.5, 0.5}}, {223, {0.725, 0.5}}});
  const auto innerModuli = [&] {
    const Map map = mapAndCheck(mapper, options);
    std::vector<double> moduli;
    for (int t = 0; t < sizeOf(map.surface->mesh->triangles); ++t) {
      if (abs(map.uv[map.surface->mesh->triangles[t][0]] - Complex{0.5, 0.5}) < 0.4)
        moduli.push_back(abs(muOf(map, t)));
    }
    std::sort(moduli.begin(), moduli.end());
    return moduli;
  };
  const std::vector<double> leastMean = innerModuli();
  options.fit.extremal = true;
  const std::vector<double> extremal = innerModuli();
  CHECK(extremal.back() < 0.8 * leastMean.back());
  CHECK(extremal.back() < 1.4 * extremal[extremal.size() / 2]);
}

TEST_CASE("a pin makes no spike, however fine the mesh") {
  const Map coarse = mapMesh(unitDisk(20), sharedPool(), {}, groetzsch(20));
  const Map fine = mapMesh(unitDisk(60), sharedPool(), {}, groetzsch(60));
  CHECK(errorsOf(fine).worst < 1.05 * errorsOf(coarse).worst);
  for (int t = 0; t < sizeOf(fine.surface->mesh->triangles); ++t) {
    const Triangle& corners = fine.surface->mesh->triangles[t];
    if (std::count(corners.begin(), corners.end(), 0) +
            std::count(corners.begin(), corners.end(), onRing(18)) >
        0)
      CHECK(abs(muOf(fine, t)) < errorsOf(fine).byArea);
  }
}

TEST_CASE("one pin is met by a Möbius map, and two on a free boundary by a similarity") {
  const Mesh disk = unitDisk(30);
  Mapper mapper(disk, {}, sharedPool());
  const Map moved = mapAndCheck(mapper, pinned({{0, {0.7, 0.5}}}));
  // Hyperbolic distances from the pin are kept.
  for (int v = 0; v < sizeOf(moved.uv); v += 97) {
    const Complex w = 2 * moved.uv[v] - Complex{1, 1};
    CHECK(std::fabs(abs((w - Complex{0.4, 0}) / (Complex{1, 0} - 0.4 * w)) - length(disk.positions[v])) <
          2e-3);
  }
  const Map turned = mapAndCheck(mapper, pinned({{0, {0.4, 0.6}}, {onRing(15), {0.4, 0.45}}}, Target::Free));
  for (int v = 0; v < sizeOf(turned.uv); v += 97)
    CHECK(abs(turned.uv[v] - Complex{0.4, 0.6} - Complex{0, -0.3} * planar(disk.positions[v])) < 1e-6);
}

TEST_CASE("a pin where its vertex lies already changes nothing") {
  Mapper mapper(hillyPlate(20), {}, sharedPool());
  for (const Target target : {Target::Circles, Target::Free}) {
    const Map plain = mapper.map({}, onto(target));
    CHECK(mapper.map({}, pinned({{100, plain.uv[100]}, {0, plain.uv[0]}}, target)).uv == plain.uv);
  }
}

TEST_CASE("pins slide the outer boundary, carry a hole, and may take a free one into the corners") {
  Mapper mapper(hillyPlate(20), {}, sharedPool());
  const Map plain = mapper.map();
  const std::vector<int>& hole = plain.surface->loops[1];
  const int opposite = hole[hole.size() / 2];
  const Complex middle{0.5, 0.5};
  mapAndCheck(mapper, pinned({{0, middle + polar(1, 0.3) * (plain.uv[0] - middle)},
                              {20, plain.uv[20]},
                              {hole[0], plain.uv[hole[0]] + Complex{0.03, 0.02}},
                              {opposite, plain.uv[opposite] - Complex{0.02, 0}}}));
  mapAndCheck(mapper, pinned({{0, {0, 0}}, {20, {1, 0}}, {440, {1, 1}}, {420, {0, 1}}}, Target::Free));
}

TEST_CASE("pins that cannot be met are named, and the others are met") {
  Mapper mapper(hillyPlate(20), {}, sharedPool());
  const Map plain = mapper.map();
  const Pin good{220, plain.uv[220] + Complex{0.02, 0}};
  CHECK(
      warnsOf(mapAndCheck(mapper, pinned({good, {100, {0.99, 0.99}}}), {1}), "vertex 100 at (0.990, 0.990)"));
  CHECK(warnsOf(mapAndCheck(mapper, pinned({{0, {0.5, 0.6}}, good}), {0}), "outer boundary"));
  // Three vertices of the outer loop keep their order, so any one of them must go.
  const std::vector<Pin> swapped{{0, plain.uv[0]}, {20, plain.uv[440]}, {440, plain.uv[20]}};
  const Map two = mapper.map({}, pinned(swapped));
  CHECK(two.report.unmetPins.size() == 1);
  checkSound(two, swapped);
  // Four of a hole stay on a circle.
  const std::vector<int>& hole = plain.surface->loops[1];
  std::vector<Pin> pins;
  pins.reserve(4);
  for (int k = 0; k < 4; ++k)
    pins.push_back({hole[k * hole.size() / 4], plain.uv[hole[k * hole.size() / 4]]});
  pins[3].uv = 0.5 * (pins[3].uv + plain.report.circles[1].centre);
  mapAndCheck(mapper, pinned(pins), {3});
}

TEST_CASE("pins and combinations that make no sense are refused") {
  Mesh mesh = unitDisk(3);
  mesh.positions.push_back({});
  Mapper mapper(mesh, {}, sharedPool());
  const auto refusal = [&](const FitOptions& fit, Target target = Target::Circles) -> std::string {
    DomainOptions options = onto(target);
    options.fit = fit;
    try {
      mapper.map({}, options);
    } catch (const Error& error) {
      return error.code() == ErrorCode::InvalidOption ? error.what() : "";
    }
    return "";
  };
  const Pin good{0, {0.5, 0.6}};
  const std::vector<std::pair<std::string, const char*>> cases{
      {refusal({{{38, {0.5, 0.5}}}}), "vertices 0 to 37"},
      {refusal({{{37, {0.5, 0.5}}}}), "in no triangle"},
      {refusal({{{0, {1.5, 0.5}}}}), "outside the texture"},
      {refusal({{{0, {NAN, 0.5}}}}), "finite"},
      {refusal({{good, {0, {0.5, 0.7}}}}), "one point of the surface to two"},
      {refusal({{good, {1, good.uv}}}), "two points of the surface to one"},
      {refusal({.extremal = true}), "needs pins"},
      {refusal({{good}, true, 1}), "Choose one"},
      {refusal({.equalArea = 1.5}), "from 0 to 1"},
      {refusal({.equalArea = 1}, Target::Free), "circle domain"}};
  for (const auto& entry : cases)
    CHECK_MESSAGE(entry.first.find(entry.second) != std::string::npos, entry.first);
  mapAndCheck(mapper, pinned({good, good}));
}

TEST_CASE("a dragged pin is met at every step, and the map at its release is that of a fresh mapper") {
  ThreadPool three(3);
  const Mesh mesh = hillyPlate(24);
  for (const Target target : {Target::Circles, Target::Free}) {
    Mapper mapper(mesh, {}, sharedPool());
    const Map plain = mapper.map({}, onto(target));
    DomainOptions options =
        pinned({{110, plain.uv[110]}, {510, plain.uv[510]}, {312, plain.uv[312]}}, target);
    options.fit.draft = true;
    Map draft;
    for (int step = 0; step < 8; ++step) {
      options.fit.pins[2].uv += Complex{0.008, -0.01};
      draft = mapAndCheck(mapper, options);
    }
    options.fit.draft = false;
    int calls = 0;
    CHECK_THROWS_AS(mapper.map({}, options, {[&](Stage, double) { return ++calls < 3; }, {}}), Error);
    const Map released = mapAndCheck(mapper, options);
    CHECK(farthestApart(released.uv, draft.uv) < 0.01);
    CHECK(released.uv == mapMesh(mesh, three, {}, options).uv);
  }
}

TEST_CASE("a draft needs no factorization while its pins stay near those of the last one") {
  for (const Target target : {Target::Circles, Target::Free}) {
    Mapper mapper(hillyPlate(24), {}, sharedPool());
    const Map plain = mapper.map({}, onto(target));
    DomainOptions options =
        pinned({{110, plain.uv[110]}, {510, plain.uv[510]}, {312, plain.uv[312] + Complex{0.01, 0}}}, target);
    mapAndCheck(mapper, options);
    options.fit.draft = true;
    const auto stepsFor = [&](Complex move) {
      options.fit.pins[2].uv += move;
      int steps = 0;
      const auto count = [&](Stage stage, double) {
        steps += static_cast<int>(stage == Stage::Correct);
        return true;
      };
      checkSound(mapper.map({}, options, {count, {}}), options.fit.pins);
      return steps;
    };
    CHECK(stepsFor({0.01, 0}) > 0);
    CHECK(stepsFor({0, 0.01}) == 0);
    CHECK(stepsFor({-0.09, 0}) > 0);
  }
}

TEST_CASE("on an atlas, pinned charts keep apart and the others make room") {
  const Mesh mesh = rounded(stool(4));
  Mapper mapper(mesh, {}, sharedPool());
  const Map plain = mapper.map({}, onto(Target::Atlas));
  REQUIRE(plain.report.texture.charts > 1);
  std::mt19937 dice(1);
  for (int round = 0; round < 12; ++round) {
    std::vector<Pin> pins;
    // A few vertices are nudged, or one is taken anywhere.
    for (int pin = 0; pin < (round % 2 == 0 ? 4 : 1); ++pin) {
      const int vertex = static_cast<int>(dice() % mesh.positions.size());
      const Complex offset = polar(1, static_cast<double>(dice() % 360));
      const Complex middle{0.5, 0.5};
      pins.push_back({vertex, round % 2 == 0 ? middle + 0.95 * (plain.uv[vertex] - middle) + 0.01 * offset
                                             : middle + 0.3 * offset});
    }
    INFO(round);
    const Map map = mapAndCheck(mapper, pinned(pins, Target::Atlas));
    CHECK(map.report.texture.even > 0.75);
    CHECK(map.report.texture.coverage > 0.7 * plain.report.texture.coverage);
    CHECK(map.surface == plain.surface);
  }
}

/// Up to eight vertices, each sent up to a third of the way to the nearest other, or with `wild` anywhere.
std::vector<Pin> drawPins(const Map& plain, int vertices, bool wild, std::mt19937& dice) {
  const auto draw = [&] { return static_cast<double>(dice()) / 4294967296.0; };
  std::vector<Pin> pins;
  const std::vector<int>& outer = plain.surface->loops[plain.surface->outerLoop[0]];
  for (int tries = 1 + static_cast<int>(dice() % 8); tries > 0; --tries) {
    const int vertex = static_cast<int>(dice() % vertices);
    const auto isTaken = [&](const Pin& pin) { return pin.vertex == vertex; };
    if (std::count(outer.begin(), outer.end(), vertex) == 0 &&
        std::none_of(pins.begin(), pins.end(), isTaken))
      pins.push_back({vertex, plain.uv[vertex]});
  }
  for (Pin& pin : pins) {
    double room = 0.5 - abs(pin.uv - Complex{0.5, 0.5});
    if (plain.report.disks.empty()) room = std::min({pin.uv.re, pin.uv.im, 1 - pin.uv.re, 1 - pin.uv.im});
    for (const Pin& other : pins) {
      if (other.vertex != pin.vertex) room = std::min(room, abs(plain.uv[other.vertex] - pin.uv));
    }
    const double distance = draw();
    const Complex offset = polar(distance, 2 * pi * draw());
    pin.uv = wild ? Complex{0.5, 0.5} + 0.5 * offset : pin.uv + (room / 3) * offset;
  }
  return pins;
}

TEST_CASE("random pins on random surfaces are met or named, and never fold") {
  const char* const asked = std::getenv("CIRCLET_CASES");
  const int cases = asked == nullptr ? 60 : std::atoi(asked);
  std::array<int, 2> tried{};
  std::array<int, 2> met{};
  for (int seed = 0; seed < cases; ++seed) {
    std::mt19937 dice(seed);
    const RandomCase problem = randomCase(seed, 26);
    const Mu mu = problem.mu.empty() ? Mu{} : FaceMu{problem.mu};
    Mapper mapper(problem.mesh, {}, sharedPool());
    DomainOptions options = onto(seed % 2 == 0 ? Target::Circles : Target::Free);
    const Map plain = mapper.map(mu, options);
    const int wild = seed % 5 == 0 ? 1 : 0;
    options.fit.pins = drawPins(plain, sizeOf(problem.mesh.positions), wild != 0, dice);
    if (plain.report.degraded || options.fit.pins.empty()) continue;
    options.fit.extremal = seed % 7 == 0;
    INFO(problem.description);
    const Map map = mapper.map(mu, options);
    checkSound(map, options.fit.pins);
    CHECK(map.report.degraded == !map.report.unmetPins.empty());
    CHECK(map.report.degraded == warnsOf(map, "cannot be met"));
    ++tried[wild];
    met[wild] += static_cast<int>(!map.report.degraded);
  }
  MESSAGE("near: ", met[0], " of ", tried[0], " met; anywhere: ", met[1], " of ", tried[1]);
  CHECK(met[0] >= 0.9 * tried[0]);
}

}  // namespace
}  // namespace circlet::testing
