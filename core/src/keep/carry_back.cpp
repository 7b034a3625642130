// From the triangles that were mapped back to the faces that were given.
#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/size.h"
#include "circlet/error.h"
#include "circlet/keep.h"
#include "keep/dropped_faces.h"

namespace circlet {
namespace {

/// The least height of an ear that is moved, over its width. One on a straight side has none to begin with.
constexpr double kLeastEar = 0.02;

/// Barycentric weights of a point in a triangle, with an exact zero if it lies on an edge.
std::array<double, 3> weightsIn(const std::array<Vec3, 3>& corners, const Vec3& point) {
  constexpr double kOnEdge = 1e-9;
  std::array<double, 3> weights{};
  double nearest = INFINITY;
  for (int k = 0; k < 3; ++k) {
    const Vec3 edge = corners[(k + 1) % 3] - corners[k];
    const double along = std::clamp(dot(point - corners[k], edge) / dot(edge, edge), 0.0, 1.0);
    const double off = length(corners[k] + along * edge - point) / length(edge);
    if (!(off < nearest)) continue;
    nearest = off;
    weights = {};
    weights[k] = 1 - along;
    weights[(k + 1) % 3] = along;
  }
  const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
  std::array<double, 3> inner{};
  for (int k = 0; k < 3; ++k)
    inner[k] =
        dot(cross(corners[(k + 1) % 3] - point, corners[(k + 2) % 3] - point), normal) / dot(normal, normal);
  if (nearest > kOnEdge && inner[0] > 0 && inner[1] > 0 && inner[2] > 0) return inner;
  return nearest < INFINITY ? weights : std::array<double, 3>{1, 0, 0};
}

bool isInSquare(Complex uv) noexcept { return std::min(uv.re, uv.im) >= 0 && std::max(uv.re, uv.im) <= 1; }

/// How far each UV may move, and the others with it, without folding a triangle.
std::vector<double> roomOfUvs(std::span<const Triangle> triangles, std::span<const Complex> uv) {
  std::vector<double> room(uv.size(), 1);
  for (const auto& [a, b, c] : triangles) {
    const double longest = std::max({abs(uv[b] - uv[a]), abs(uv[c] - uv[b]), abs(uv[a] - uv[c])});
    const double height = std::abs(cross(uv[b] - uv[a], uv[c] - uv[a])) / longest;
    for (const int v : {a, b, c}) room[v] = std::min(room[v], height / 4);
  }
  return room;
}

bool hasMark(const RepairedMesh& surface, int triangle, RepairKind kind) {
  return (surface.marks[triangle] >> static_cast<unsigned>(kind) & 1U) != 0;
}

bool arraysFit(const Mesh& input, std::span<const int> polygonOf, const RepairedMesh& surface,
               std::span<const Complex> uv) {
  const Mesh& mapped = *surface.mesh;
  const auto within = [](const auto& numbers, int least, int limit) {
    return std::all_of(numbers.begin(), numbers.end(), [&](int n) { return n >= least && n < limit; });
  };
  const auto nameVertices = [&](const std::vector<Triangle>& triangles, const Mesh& mesh) {
    return std::all_of(triangles.begin(), triangles.end(),
                       [&](const Triangle& t) { return within(t, 0, sizeOf(mesh.positions)); });
  };
  const std::size_t count = mapped.triangles.size();
  return uv.size() == mapped.positions.size() && uv.size() >= input.positions.size() &&
         surface.sourceTriangle.size() == count && surface.marks.size() == count &&
         (surface.storedTriangles.empty() || surface.storedTriangles.size() == count) &&
         (polygonOf.empty() || polygonOf.size() == input.triangles.size()) &&
         within(surface.sourceTriangle, -1, sizeOf(input.triangles)) &&
         nameVertices(input.triangles, input) && nameVertices(mapped.triangles, mapped) &&
         nameVertices(surface.storedTriangles, mapped) && std::all_of(uv.begin(), uv.end(), isFinite);
}

/// The positions may differ, since a caller may turn or scale a mesh before mapping it.
bool hasSameFaces(const Mesh& input, const RepairedMesh& surface) {
  const std::vector<Triangle>& stored =
      surface.storedTriangles.empty() ? surface.mesh->triangles : surface.storedTriangles;
  for (int t = 0; t < sizeOf(stored); ++t) {
    const int source = surface.sourceTriangle[t];
    if (source < 0 || hasMark(surface, t, RepairKind::SplitEdges) ||
        hasMark(surface, t, RepairKind::TJunctions) || hasMark(surface, t, RepairKind::Subdivided))
      continue;
    if (!std::is_permutation(stored[t].begin(), stored[t].end(), input.triangles[source].begin()))
      return false;
  }
  return true;
}

class Carrier {
 public:
  Carrier(const Mesh& input, std::span<const int> polygonOf, const RepairedMesh& surface,
          std::span<const Complex> uv)
      : input_(input),
        polygonOf_(polygonOf),
        surface_(surface),
        mapped_(*surface.mesh),
        stored_(surface.storedTriangles.empty() ? mapped_.triangles : surface.storedTriangles),
        split_(input.triangles.size(), false),
        dropped_(input.triangles.size(), false) {
    faces_.uv.assign(uv.begin(), uv.end());
    faces_.corners.assign(input.triangles.size(), {-1, -1, -1});
  }

  FaceUvs run() {
    groupBySource();
    for (int t = 0; t < sizeOf(input_.triangles); ++t) takeCorners(t);
    unfoldEars();
    coverDroppedFaces(input_, dropped_, faces_);
    for (int first = 0, end = 0; first < sizeOf(input_.triangles); first = end) {
      for (end = first + 1; end < sizeOf(polygonOf_) && polygonOf_[end] == polygonOf_[first];) ++end;
      if (staysWhole(first, end)) continue;
      ++faces_.splitFaces;
      for (int t = first; t < end; ++t) addPieces(t);
    }
    return std::move(faces_);
  }

 private:
  void groupBySource() {
    // Those that fill a hole have the source −1, and come before all others.
    firstChild_.assign(input_.triangles.size() + 3, 0);
    for (const int source : surface_.sourceTriangle) ++firstChild_[source + 3];
    std::partial_sum(firstChild_.begin(), firstChild_.end(), firstChild_.begin());
    children_.resize(mapped_.triangles.size());
    for (int t = 0; t < sizeOf(children_); ++t) children_[firstChild_[surface_.sourceTriangle[t] + 2]++] = t;
  }

  /// The mapped triangles that an input triangle became.
  [[nodiscard]] std::span<const int> childrenOf(int t) const {
    return std::span(children_).subspan(firstChild_[t + 1], firstChild_[t + 2] - firstChild_[t + 1]);
  }

  /// Which corner of an input triangle a vertex is, or 3.
  [[nodiscard]] int cornerOf(int t, int vertex) const {
    const Triangle& corners = input_.triangles[t];
    return static_cast<int>(std::find(corners.begin(), corners.end(), vertex) - corners.begin());
  }

  /// Notes the UV of a vertex within one face. Returns false if it already has another there.
  bool agrees(std::map<int, int>& uvOf, int vertex, int uv) const {
    return faces_.uv[uvOf.emplace(vertex, uv).first->second] == faces_.uv[uv];
  }

  void takeCorners(int t) {
    const std::span<const int> children = childrenOf(t);
    dropped_[t] = children.empty();
    if (dropped_[t]) return;
    Triangle& corners = faces_.corners[t];
    std::map<int, int> uvOf;
    for (const int child : children) {
      for (int k = 0; k < 3; ++k) {
        const int corner = cornerOf(t, stored_[child][k]);
        if (corner < 3) corners[corner] = mapped_.triangles[child][k];
        if (corner == 3) usersOfPoint_.emplace(stored_[child][k], t);
        if (children.size() > 1 && !agrees(uvOf, stored_[child][k], mapped_.triangles[child][k]))
          split_[t] = true;
      }
    }
    // A punched hole can take a corner, with part of a triangle that was halved before.
    const bool partial = std::min({corners[0], corners[1], corners[2]}) < 0;
    std::replace(corners.begin(), corners.end(), -1, mapped_.triangles[children[0]][0]);
    if (partial || (children.size() > 1 && hasMark(surface_, children[0], RepairKind::Subdivided)))
      split_[t] = true;
    if (children.size() > 1 && !split_[t] && foldsWhole(t)) folded_.push_back(t);
  }

  /// Repair halves an edge that joins two vertices of a round hole, since the ear between it and the hole
  /// would fold. The ear can stay whole if its tip, which no other face has, moves across that edge into the
  /// empty hole.
  void unfoldEars() {
    std::vector<int> uses(folded_.empty() ? 0 : faces_.uv.size(), 0);
    for (int corner = 0; !folded_.empty() && corner < 3 * sizeOf(faces_.corners); ++corner) {
      if (!dropped_[corner / 3]) ++uses[faces_.corners[corner / 3][corner % 3]];
    }
    std::vector<std::tuple<int, int, Complex>> moves;
    for (const int t : folded_) {
      const Triangle& corners = faces_.corners[t];
      const auto k = static_cast<int>(
          std::find_if(corners.begin(), corners.end(), [&](int uv) { return uses[uv] == 1; }) -
          corners.begin());
      const Complex start = faces_.uv[corners[(k + 1) % 3]];
      const Complex chord = faces_.uv[corners[(k + 2) % 3]] - start;
      // With the chord from 0 to 1. Beyond a half circle, the far side of the hole may be in the way.
      const Complex tip = (faces_.uv[corners[k % 3]] - start) / chord;
      split_[t] = !(k < 3 && abs(tip - Complex{0.5, 0}) <= 0.5);
      const double height = std::max(std::abs(tip.im) / 2, kLeastEar);
      if (!split_[t])
        moves.emplace_back(t, k, start + chord * Complex{tip.re, isFlipped(t) ? -height : height});
    }
    spreadSplits();
    std::vector<double> room;
    for (const auto& [t, k, uv] : moves) {
      if (split_[t]) continue;
      const Triangle& corners = faces_.corners[t];
      Complex& tip = faces_.uv[corners[k]];
      if (isInSquare(uv) || !isInSquare(tip)) {
        tip = uv;
        ++faces_.movedUvs;
        continue;
      }
      // On a side of the unit square, the ear's base moves inward instead.
      if (room.empty()) room = roomOfUvs(mapped_.triangles, faces_.uv);
      for (const int end : {corners[(k + 1) % 3], corners[(k + 2) % 3]}) {
        const double step = std::min(abs(tip - uv), std::exchange(room[end], 0));
        faces_.uv[end] += (step / abs(tip - uv)) * (tip - uv);
        faces_.movedUvs += step > 0 ? 1 : 0;
      }
    }
  }

  [[nodiscard]] bool isFlipped(int t) const {
    return hasMark(surface_, childrenOf(t)[0], RepairKind::FlippedFaces);
  }

  /// Or collapses, but for rounding.
  [[nodiscard]] bool foldsWhole(int t) const {
    constexpr double kFlat = 1e-9;
    const auto& [a, b, c] = faces_.corners[t];
    const double area = cross(faces_.uv[b] - faces_.uv[a], faces_.uv[c] - faces_.uv[a]);
    return (isFlipped(t) ? -area : area) <= kFlat * norm(faces_.uv[b] - faces_.uv[a]);
  }

  /// A vertex that is added to one face must be added to the face across its edge.
  void spreadSplits() {
    std::vector<int> waiting;
    for (int t = 0; t < sizeOf(split_); ++t) {
      if (split_[t]) waiting.push_back(t);
    }
    while (!waiting.empty()) {
      const int t = waiting.back();
      waiting.pop_back();
      for (const int child : childrenOf(t)) {
        for (const int point : stored_[child]) {
          if (cornerOf(t, point) == 3) splitUsers(point, waiting);
        }
      }
    }
  }

  void splitUsers(int point, std::vector<int>& waiting) {
    const auto [first, end] = usersOfPoint_.equal_range(point);
    for (auto user = first; user != end; ++user) {
      if (!split_[user->second]) waiting.push_back(user->second);
      split_[user->second] = true;
    }
    usersOfPoint_.erase(first, end);
  }

  /// Also gives the dropped triangles of a polygon the UVs that the rest of it has.
  bool staysWhole(int first, int end) {
    if (std::find(split_.begin() + first, split_.begin() + end, true) != split_.begin() + end) return false;
    if (end - first == 1) return true;
    std::map<int, int> uvOf;
    for (const bool dropped : {false, true}) {
      for (int corner = 3 * first; corner < 3 * end; ++corner) {
        if (dropped_[corner / 3] != dropped) continue;
        const int vertex = input_.triangles[corner / 3][corner % 3];
        int& uv = faces_.corners[corner / 3][corner % 3];
        if (!agrees(uvOf, vertex, uv) && !dropped) return false;
        uv = uvOf[vertex];
      }
    }
    return true;
  }

  void addPieces(int t) {
    if (!split_[t]) return faces_.pieces.push_back({t, input_.triangles[t], faces_.corners[t]});
    for (const int child : childrenOf(t)) {
      FacePiece piece{t, stored_[child], mapped_.triangles[child]};
      for (int& vertex : piece.vertices) {
        if (cornerOf(t, vertex) == 3) vertex = addVertex(t, vertex);
      }
      if (hasMark(surface_, child, RepairKind::FlippedFaces)) {
        std::swap(piece.vertices[0], piece.vertices[1]);
        std::swap(piece.uvs[0], piece.uvs[1]);
      }
      faces_.pieces.push_back(piece);
    }
  }

  /// Two faces share it only if they share the ends of its edge, and so all that is stored there.
  int addVertex(int t, int point) {
    const Triangle& corners = input_.triangles[t];
    const std::vector<Vec3>& at = mapped_.positions;
    const AddedVertex added{corners, weightsIn({at[corners[0]], at[corners[1]], at[corners[2]]}, at[point])};
    Triangle support = corners;
    for (int k = 0; k < 3; ++k) support[k] = added.weights[k] > 0 ? support[k] : -1;
    std::sort(support.begin(), support.end());
    const auto [entry, isNew] = addedNumbers_.emplace(std::pair(point, support), sizeOf(faces_.added));
    if (isNew) faces_.added.push_back(added);
    return sizeOf(input_.positions) + entry->second;
  }

  const Mesh& input_;
  std::span<const int> polygonOf_;
  const RepairedMesh& surface_;
  const Mesh& mapped_;
  const std::vector<Triangle>& stored_;
  std::vector<int> firstChild_;
  std::vector<int> children_;
  /// For each input triangle.
  std::vector<bool> split_;
  std::vector<bool> dropped_;
  /// The input triangles that were split for the map, and would fold if they were whole.
  std::vector<int> folded_;
  /// From a vertex to the input triangles that have it, but not as a corner.
  std::multimap<int, int> usersOfPoint_;
  std::map<std::pair<int, Triangle>, int> addedNumbers_;
  FaceUvs faces_;
};

}  // namespace

FaceUvs carryBack(const Mesh& input, std::span<const int> polygonOf, const RepairedMesh& surface,
                  std::span<const Complex> uv) {
  if (!arraysFit(input, polygonOf, surface, uv) || !hasSameFaces(input, surface))
    throw Error(ErrorCode::InvalidOption, "The file cannot be kept, since the map is of another mesh.");
  return Carrier(input, polygonOf, surface, uv).run();
}

}  // namespace circlet
