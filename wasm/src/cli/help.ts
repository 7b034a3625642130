import { targetNames } from '../domains/targets.ts';

export const help = `Maps a mesh onto a disk with circular holes, and writes it with texture coordinates.

Usage:
  circlet map INPUT -o OUTPUT [options]
  circlet remesh INPUT -o OUTPUT --vertices N [options]
  circlet info INPUT [--json] [repair options]
  circlet serve [--port N] [--host ADDRESS]

INPUT is OBJ, PLY, STL, OFF, glTF, GLB, FBX, 3MF, Collada, VTK, Draco or MATLAB, also inside
.gz, .zip or .tar. Loops and triangles count from 0.

The map:
  --mu FORMULA            the Beltrami coefficient, such as "0.4*z^2" or "0.3i" (default 0)
  --mu-file FILE          one "re im" for each triangle, in its face frame
  --target NAME           ${targetNames.join(', ')}
                          (circles, the default, is a circle domain; free is a free boundary;
                          atlas is an even texture, cut where that is needed)
  --patches N             how many patches to weld (default: chosen from the mesh)
  --partition FILE        one patch number for each triangle
  --refine                spend more time for a lower error
  --tolerance E           subdivide where needed, until the error by area is at most E
                          and no boundary edge spans more than 15°
  --max-triangles N       the most that --tolerance may make (default 1000000)
  --upright               turn the domain to lie as the mesh does, with y up
  --threads N             default: one for each core, up to 8

The domain:
  --corners A,B,C,D|auto  for a rectangle or a polygon: boundary vertices, anticlockwise
  --angles A,B,...        for a polygon: the corners' inner angles, in degrees (default: equal)
  --outline FILE          for an outline: one "u v" for each of its points, in the unit square
  --hole K                for an annulus: the loop that becomes its inner rim (default: the longest hole)

Finding μ:
  --pins FILE             one "vertex u v" to a row: that input vertex lands on that UV
  --extremal              with pins: the least greatest distortion, not the least mean
  --equal-area A          from 0, conformal, to 1, where every triangle has its share of the disk

Seams and packing:
  --seams FILE|uv         cut between each row's two vertices, or along the input's own UV seams
  --seamless FILE         for an atlas: triangles, one to a row, that no seam may cross
  --stretch S             for an atlas: from 0, many seams, to 1, few seams and more stretch (default 0.5)
  --padding TEXELS        the least gap between charts or disks (default 2)
  --resolution TEXELS     the texture's width, for the padding (default 1024)

Repair (PLACE is a triangle's number, or a point X,Y,Z):
  --outer K               the boundary loop that becomes the unit circle; info lists them
  --open-at PLACE         where to open a closed part
  --punch PLACE[:RADIUS]  cut a new hole
  --fill-tiny-holes       close holes that are tiny beside the mesh
  --weld auto|always|never
                          which boundary edges that lie on one another to join (default auto)

Output:
  -o, --output FILE       .obj, .glb, .ply, .svg, or .json for the report; may be repeated
  --keep                  write the OBJ, PLY or glTF input back, changed only in its UVs
  --texture IMAGE         a PNG or JPEG for OBJ and GLB (default: a checkerboard)
  --no-texture            no material and no image
  --flat                  write the domain itself, at (u, v, 0) or on the sphere
  --vertices N            for remesh: about how many vertices the new mesh has
  --json                  print the report, and nothing else, on standard output

  -h, --help              print this text
  -v, --version           print the version

Exit status: 0 a checked map was written; 3 the best map available was written, with a warning;
1 the input was refused, and no file was changed; 2 wrong usage.
`;
