// The one list of targets. `Target`, the solver's table, and the names in the library and the command are
// all made from it.
//
// A line holds the value of `Target`, its name, whether it takes AnyMesh or OnePart, and the words that
// follow "mapped onto". The value Name stands for the function mapOntoName, which domains/targets.h declares.
// docs/domains.md and docs/atlas.md describe the targets. Their numbers are released, so a new one goes last.
#pragma once

// clang-format off
#define CIRCLET_TARGETS(TARGET) \
  TARGET(Circles, "circles", AnyMesh, "a disk") \
  TARGET(Free, "free", AnyMesh, "a free boundary") \
  TARGET(Atlas, "atlas", AnyMesh, "an atlas") \
  TARGET(Rectangle, "rectangle", OnePart, "a rectangle") \
  TARGET(Polygon, "polygon", OnePart, "a polygon") \
  TARGET(Outline, "outline", OnePart, "the outline") \
  TARGET(Annulus, "annulus", OnePart, "an annulus") \
  TARGET(Sphere, "sphere", OnePart, "the sphere") \
  /* The end of the list. */
// clang-format on
