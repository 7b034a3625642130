#include "descent/unknowns.h"

#include <algorithm>
#include <utility>

#include "base/size.h"

namespace circlet {

void Terms::add(int node, const Slopes& more) noexcept {
  for (int i = 0; i < count; ++i) {
    if (nodes[i] != node) continue;
    slopes[i] = {slopes[i][0] + more[0], slopes[i][1] + more[1]};
    return;
  }
  nodes[count] = node;
  slopes[count++] = more;
}

void Unknowns::addTerms(int vertex, const Slopes& slopes, const Layout* layout, Terms& terms) const noexcept {
  const int node = nodeOf_[vertex];
  if (node < 0) return;
  const int track = constraints_->trackOf(vertex);
  if (track < 0) return terms.add(node, slopes);
  const Tangents tangents = layout == nullptr ? Tangents{} : constraints_->tangentsAt(*layout, vertex);
  terms.add(node, {along(slopes, tangents.slide), {}});
  for (int k = 0; k < 2 && trackNode_[track] >= 0; ++k)
    terms.add(trackNode_[track] + k,
              {along(slopes, tangents.byTrack[k][0]), along(slopes, tangents.byTrack[k][1])});
}

void Unknowns::findTerms(const Triangle& triangle, const TriangleModel& model, const Layout* layout,
                         Terms& terms) const noexcept {
  terms.count = 0;
  for (int k = 0; k < 3; ++k) {
    const int node = nodeOf_[triangle[k]];
    if (constraints_->trackOf(triangle[k]) >= 0) {
      addTerms(triangle[k], model.slopes[k], layout, terms);
    } else if (node >= 0) {
      // Only corners on tracks can share a node.
      terms.nodes[terms.count] = node;
      terms.slopes[terms.count++] = model.slopes[k];
    }
  }
}

/// Returns the number of all nodes.
int Unknowns::numberTracks(const Surface& surface, int nodes) {
  const std::span<const Constraints::Track> tracks = constraints_->tracks();
  std::vector<bool> held(tracks.size(), false);
  for (const std::vector<int>& loop : surface.loops) {
    for (const int edge : loop) {
      const int track = constraints_->trackOf(surface.from(edge));
      if (track >= 0 && nodeOf_[surface.from(edge)] < 0) held[track] = true;
    }
  }
  trackNode_.assign(tracks.size(), -1);
  for (int track = 0; track < sizeOf(tracks); ++track) {
    if (!tracks[track].movable || held[track]) continue;
    trackNode_[track] = nodes;
    nodes += 2;
  }
  return nodes;
}

Unknowns::Unknowns(const Fans& fans, std::shared_ptr<const Constraints> constraints, Region region,
                   std::span<const Link> tied)
    : constraints_(std::move(constraints)),
      region_(std::move(region)),
      nodeOf_(fans.surface().positions.size(), -1) {
  const Surface& surface = fans.surface();
  for (int node = 0; node < sizeOf(region_.vertices); ++node) nodeOf_[region_.vertices[node]] = node;
  const int nodes = numberTracks(surface, sizeOf(region_.vertices));
  Terms terms;
  std::vector<Link> links;
  links.reserve(2 * region_.triangles.size());
  const auto onBoundary = [&](int vertex) { return fans.loopOf()[vertex] >= 0; };
  const auto onCurve = [&](int vertex) {
    const int track = constraints_->trackOf(vertex);
    return track >= 0 && constraints_->tracks()[track].curves;
  };
  for (int place = 0; place < sizeOf(region_.triangles); ++place) {
    const Triangle& triangle = surface.triangles[region_.triangles[place]];
    if (std::any_of(triangle.begin(), triangle.end(), onBoundary)) {
      if (std::any_of(triangle.begin(), triangle.end(), onCurve)) besideCurves_.push_back(place);
      findTerms(triangle, {}, nullptr, terms);
      for (int i = 0; i < terms.count; ++i) {
        for (int j = 0; j < i; ++j) links.emplace_back(terms.nodes[i], terms.nodes[j]);
      }
      continue;
    }
    // An inner edge is met in both directions, so one of them will do.
    for (int k = 0; k < 3; ++k) {
      const Link link{nodeOf_[triangle[k]], nodeOf_[triangle[(k + 1) % 3]]};
      if (link.first >= 0 && link.first < link.second) links.push_back(link);
    }
  }
  for (const auto& [a, b] : tied) links.emplace_back(nodeOf_[a], nodeOf_[b]);
  plan_ = EliminationPlan(Graph(nodes, links));
}

}  // namespace circlet
