// Where two stretches of the boundary are about to meet, a brace is set between them: a triangle of empty
// space that resists like any other. That is the scaffold of Jiang, Schaefer and Panozzo ("Simplicial complex
// augmentation framework for bijective maps", 2017), built only where it turns out to be needed.
#include "relax/scaffold.h"

#include <set>
#include <utility>

#include "base/size.h"
#include "relax/contacts.h"

namespace circlet {
namespace {

class Scaffold {
 public:
  Scaffold(const Surface& surface, std::vector<RestTriangle> rests)
      : triangles(surface.triangles), rests(std::move(rests)), surface_(surface) {}

  /// Of the four triangles that two edges span, takes the lowest that lies outside the layout.
  void brace(const Contact& contact, std::span<const Complex> points) {
    Triangle best{};
    double least = HUGE_VAL;
    for (int side = 0; side < 2; ++side) {
      const int a = surface_.to(contact[side]);
      const int b = surface_.from(contact[side]);
      for (const int c : {surface_.from(contact[1 - side]), surface_.to(contact[1 - side])}) {
        const Complex base = points[b] - points[a];
        const Complex apex = points[c] - points[a];
        const double reach = norm(apex - 0.5 * base) / norm(base);
        if (cross(base, apex) <= 0 || reach >= least || braces_.contains({a, b, c})) continue;
        least = reach;
        best = {a, b, c};
      }
    }
    if (least == HUGE_VAL) return;
    braces_.insert(best);
    triangles.push_back(best);
    rests.push_back(restOfSides(points[best[1]] - points[best[0]], points[best[2]] - points[best[0]], {}));
  }

  std::vector<Triangle> triangles;
  std::vector<RestTriangle> rests;

 private:
  const Surface& surface_;
  std::set<Triangle> braces_;
};

}  // namespace

void relaxOneToOne(const Surface& surface, std::vector<RestTriangle> rests, std::span<Complex> points,
                   Patience patience, ThreadPool& pool, double angleWeight) {
  Scaffold scaffold(surface, std::move(rests));
  std::vector<Contact> met;
  const Steering steering{angleWeight, [&](std::span<const Complex> trial) {
                            const std::vector<Contact> contacts = findContacts(surface, trial);
                            met.insert(met.end(), contacts.begin(), contacts.end());
                            return contacts.empty();
                          }};
  for (; patience.steps > 0; met.clear()) {
    patience.steps -= relaxLayout(scaffold.triangles, scaffold.rests, points, patience, pool, steering);
    const int before = sizeOf(scaffold.triangles);
    for (const Contact& contact : met) scaffold.brace(contact, points);
    if (sizeOf(scaffold.triangles) == before) break;
  }
}

}  // namespace circlet
