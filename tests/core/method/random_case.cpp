#include "method/random_case.h"

#include <algorithm>
#include <functional>
#include <numbers>
#include <random>

#include "base/size.h"
#include "surface/surface.h"

namespace circlet::testing {
namespace {

using std::numbers::pi;

/// The standard distributions differ between libraries, and a seed must mean one case everywhere.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  double real(double low, double high) {
    return low + (high - low) * (static_cast<double>(engine_()) / 4294967296.0);
  }
  int below(int count) { return static_cast<int>(engine_() % count); }
  bool chance(double share) { return real(0, 1) < share; }
  Complex point(double reach) { return {real(-reach, reach), real(-reach, reach)}; }

 private:
  std::mt19937 engine_;
};

Complex inPlane(const Vec3& p) { return {p.x, p.y}; }

Complex centroid(const Mesh& mesh, const Triangle& t) {
  return inPlane(mesh.positions[t[0]] + mesh.positions[t[1]] + mesh.positions[t[2]]) / 3;
}

/// Fills [−1, 1]² with a jittered lattice, of squares with random diagonals or of near-equilateral triangles.
Mesh lattice(int side, Dice& dice) {
  const bool staggered = dice.chance(0.6);
  const double jitter = dice.chance(0.2) ? 0 : dice.real(0, 0.22);
  Mesh mesh;
  for (int i = 0; i < (side + 1) * (side + 1); ++i) {
    const int row = i / (side + 1);
    const Complex z = Complex{i % (side + 1) + (staggered ? row % 2 * 0.5 : 0), static_cast<double>(row)} +
                      dice.point(jitter);
    mesh.positions.push_back({2 * z.re / side - 1, 2 * z.im / side - 1, 0});
  }
  for (int cell = 0; cell < side * side; ++cell) {
    const int a = cell + cell / side;
    const int c = a + side + 1;
    const bool rising = staggered ? cell / side % 2 == 1 : dice.chance(0.5);
    mesh.triangles.push_back(rising ? Triangle{a, a + 1, c + 1} : Triangle{a, a + 1, c});
    mesh.triangles.push_back(rising ? Triangle{a, c + 1, c} : Triangle{a + 1, c + 1, c});
  }
  return mesh;
}

/// Removes triangles one at a time, and only where the rest stays a connected manifold.
class Carver {
 public:
  Carver(Mesh& mesh, ThreadPool& pool)
      : mesh_(mesh),
        twin_(*findTwins(mesh, pool)),
        gone_(mesh.triangles.size(), false),
        onBoundary_(mesh.positions.size(), false) {
    for (int edge = 0; edge < sizeOf(twin_); ++edge) {
      if (twin_[edge] == kNoTwin) onBoundary_[mesh.triangles[edge / 3][edge % 3]] = true;
    }
  }

  /// Eats outward from the seeds through the triangles whose centroid is `inside`. A seed away from every
  /// boundary starts a hole.
  void carve(std::vector<int> queue, const std::function<bool(Complex)>& inside, bool startsHole) {
    for (int next = 0; next < sizeOf(queue); ++next) {
      const int t = queue[next];
      const bool first = startsHole && next == 0;
      if (gone_[t] || !(first || inside(centroid(mesh_, mesh_.triangles[t]))) || !removable(t, first))
        continue;
      gone_[t] = true;
      for (int k = 0; k < 3; ++k) {
        onBoundary_[mesh_.triangles[t][k]] = true;
        if (twin_[3 * t + k] == kNoTwin) continue;
        queue.push_back(twin_[3 * t + k] / 3);
        twin_[twin_[3 * t + k]] = kNoTwin;
      }
    }
  }

  void finish() {
    Mesh kept;
    std::vector<int> number(mesh_.positions.size(), -1);
    for (int t = 0; t < sizeOf(gone_); ++t) {
      if (gone_[t]) continue;
      for (int& vertex : kept.triangles.emplace_back(mesh_.triangles[t])) {
        if (number[vertex] < 0) {
          number[vertex] = sizeOf(kept.positions);
          kept.positions.push_back(mesh_.positions[vertex]);
        }
        vertex = number[vertex];
      }
    }
    mesh_ = kept;
  }

 private:
  [[nodiscard]] bool removable(int t, bool startsHole) const {
    int open = 0;
    int corners = 0;
    for (int k = 0; k < 3; ++k) {
      open += static_cast<int>(twin_[3 * t + k] == kNoTwin);
      corners += static_cast<int>(onBoundary_[mesh_.triangles[t][k]]);
    }
    return startsHole ? corners == 0 : (open == 1 && corners == 2) || open == 2;
  }

  Mesh& mesh_;
  std::vector<int> twin_;
  std::vector<bool> gone_;
  std::vector<bool> onBoundary_;
};

std::function<bool(Complex)> star(Complex centre, double radius, double depth, Dice& dice) {
  const int points = 2 + dice.below(7);
  const double turn = dice.real(0, 2 * pi);
  return [=](Complex z) {
    return abs(z - centre) < radius * (1 - depth * (1 + std::sin(points * arg(z - centre) + turn)) / 2);
  };
}

void carveOutlineAndHoles(RandomCase& problem, double limbDepth, Dice& dice, ThreadPool& pool) {
  Mesh& mesh = problem.mesh;
  const int triangles = sizeOf(mesh.triangles);
  Carver carver(mesh, pool);
  if (dice.chance(0.6)) {
    const auto inside = star({}, 1, dice.real(0, limbDepth), dice);
    std::vector<int> all(triangles);
    for (int t = 0; t < triangles; ++t) all[t] = t;
    carver.carve(
        all, [&](Complex z) { return !inside(z); }, false);
  }
  const int holes = dice.chance(0.15)  ? 0
                    : dice.chance(0.1) ? 1 + dice.below(1 + triangles / 8)
                                       : 1 + dice.below(8);
  for (int hole = 0; hole < holes; ++hole) {
    const int seed = dice.below(triangles);
    const double radius = dice.chance(0.2) ? 0 : dice.real(0, 0.6) / std::sqrt(holes);
    const double depth = dice.chance(0.5) ? 0 : dice.real(0, 0.8);
    carver.carve({seed}, star(centroid(mesh, mesh.triangles[seed]), radius, depth, dice), true);
  }
  carver.finish();
  problem.description += " holes " + std::to_string(holes);
}

/// Puts a point into some triangles, so near an edge or a corner that it makes an angle of 0.03°.
void addSlivers(RandomCase& problem, Dice& dice) {
  constexpr double kThin = 0.03 * pi / 180;
  Mesh& mesh = problem.mesh;
  const double share = dice.real(0, 0.05);
  for (int t = sizeOf(mesh.triangles) - 1; t >= 0; --t) {
    if (!dice.chance(share)) continue;
    const auto [a, b, c] = mesh.triangles[t];
    const double along = dice.chance(0.5) ? 0.5 : kThin;
    const Vec3 origin = mesh.positions[a];
    const int added = sizeOf(mesh.positions);
    mesh.positions.push_back(origin + along * (mesh.positions[b] - origin) +
                             (kThin / 2) * (mesh.positions[c] - origin));
    mesh.triangles[t] = {a, b, added};
    mesh.triangles.insert(mesh.triangles.end(), {{b, c, added}, {c, a, added}});
  }
  problem.description += " slivers";
}

void chooseMu(RandomCase& problem, double peak, Dice& dice) {
  const int kind = dice.below(3);
  const Complex turn = polar(peak, dice.real(0, 2 * pi));
  const Complex wave = dice.point(3);
  const Complex twist = dice.point(3);
  for (const Triangle& t : problem.mesh.triangles) {
    const Complex z = centroid(problem.mesh, t);
    const double sine = std::sin(dot(wave, z) + 1);
    const Complex mu = kind == 0   ? turn
                       : kind == 1 ? turn * polar(sine, dot(twist, z))
                       : sine > 0  ? turn
                                   : Complex{};
    const Complex edge = inPlane(problem.mesh.positions[t[1]] - problem.mesh.positions[t[0]]);
    problem.mu.push_back(mu * conj(edge) / edge);
  }
  problem.description += std::string(kind == 0   ? " constant"
                                     : kind == 1 ? " smooth"
                                                 : " jumping") +
                         " mu " + std::to_string(peak);
}

void choosePartition(RandomCase& problem, Dice& dice) {
  const int kind = dice.below(5);
  if (kind < 2) return;
  if (kind < 4) {
    problem.options.patches = 1 + dice.below(dice.chance(0.3) ? 64 : 12);
    problem.description += " patches " + std::to_string(problem.options.patches);
    return;
  }
  // Compilers evaluate a call's arguments in different orders.
  const double turn = dice.chance(0.5) ? 0 : dice.real(0, pi);
  const Complex grid = polar(dice.real(0.5, 2.5), turn);
  const bool rings = dice.chance(0.25);
  for (const Triangle& t : problem.mesh.triangles) {
    const Complex z = grid * centroid(problem.mesh, t);
    problem.options.partition.push_back(rings ? static_cast<int>(abs(z))
                                              : static_cast<int>(z.re + 8) + 16 * static_cast<int>(z.im + 8));
  }
  problem.description += rings ? " ring partition" : " grid partition";
}

void bend(RandomCase& problem, Dice& dice) {
  const int kind = dice.below(5);
  const double amount = dice.real(0.2, 1);
  const Complex wave = dice.point(5);
  const Complex peak = dice.point(0.7);
  for (Vec3& p : problem.mesh.positions) {
    const Complex z = 2 * amount * inPlane(p);
    if (kind == 1) p.z = 0.4 * amount * std::sin(wave.re * p.x) * std::cos(wave.im * p.y);
    if (kind == 2) p = (1 / (1 + norm(z))) * Vec3{z.re, z.im, 1};
    if (kind == 3) p.z = amount * (p.x * p.x - p.y * p.y);
    if (kind == 4) p.z = 2 * amount * std::exp(-12 * norm(inPlane(p) - peak));
  }
  problem.description += std::array{" flat", " waves", " sphere", " saddle", " limb"}[kind];
}

}  // namespace

RandomCase randomCase(unsigned seed, int side, Limbs limbs) {
  Dice dice(seed);
  ThreadPool pool(1);
  RandomCase problem;
  side = 1 + dice.below(dice.chance(0.1) ? 5 : side);
  problem.mesh = lattice(side, dice);
  problem.description = "seed " + std::to_string(seed) + " side " + std::to_string(side);
  const double peak = dice.chance(0.4) ? 0 : dice.chance(0.3) ? 0.8 : dice.real(0, 0.8);
  carveOutlineAndHoles(problem, limbs == Limbs::Any ? 0.75 : 0.75 * (1 - peak) / (1 + peak), dice, pool);
  if (dice.chance(0.25)) addSlivers(problem, dice);
  if (peak > 0) chooseMu(problem, peak, dice);
  choosePartition(problem, dice);
  bend(problem, dice);
  return problem;
}

}  // namespace circlet::testing
