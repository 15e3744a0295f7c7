// What each row of the results means, and where its value stands in the JSON.

/**
 * @typedef {object} Term
 * @property {string} meaning
 * @property {(analysis: import("../core/types.js").Analysis) => unknown} [value] Only for sizes, since a place or a
 *   signed value cannot be compared in per cent.
 */

/** @typedef {[name: string, meaning: string, key?: string]} Entry */

/**
 * The rows for x, y and the principal axes. `{}` stands for the axis.
 * @param {string} name
 * @param {string} meaning
 * @param {string} [key]
 * @returns {Entry[]}
 */
function perAxis(name, meaning, key) {
  const axes = Object.entries({ x: "x", y: "y", 11: "axis 1", 22: "axis 2" });
  return axes.map(([suffix, axis]) => [name.replace("{}", axis), meaning.replace("{}", axis), key && key + suffix]);
}

/** @type {Record<string, Entry[]>} By the start of the table's title. */
const TABLES = {
  Geometry: [
    ["Area", "Material in the section; carries axial force", "geometric.area"],
    ["Perimeter", "Length of all edges, those of holes included", "geometric.perimeter"],
    ["Width", "Overall size along x", "width"],
    ["Height", "Overall size along y", "height"],
    ["Centroid, x", "Where an axial force causes no bending"],
    ["Centroid, y", "Where an axial force causes no bending"],
    ["Parts", "Pieces that are not joined to each other"],
    ["Holes", "Closed cavities"],
    ["Transformed area", "Area of the first material that is as stiff"],
  ],
  "About the centroid": [
    ["Second moment about x", "Stiffness against bending up and down", "geometric.ixx"],
    ["Second moment about y", "Stiffness against bending sideways", "geometric.iyy"],
    ["Product moment", "Unless it is 0, the bar bends out of the load’s plane"],
    ["Polar moment", "Ixx + Iyy; not the torsion constant", "geometric.ip"],
    ["Major principal moment", "The largest second moment, about axis 1", "geometric.i11"],
    ["Minor principal moment", "The smallest second moment, about axis 2", "geometric.i22"],
    ["Angle from x to axis 1", "Anticlockwise, to the stiffest axis"],
    ...perAxis("Radius of gyration, {}", "√(I/A) about {}, for slenderness", "geometric.r"),
    ["Radius of gyration, polar", "√(Ip/A)", "geometric.rp"],
  ],
  "Elastic moduli": [
    ["About x, top fibre", "Moment about x per unit of stress at the top", "geometric.wel_x_top"],
    ["About x, bottom fibre", "Moment about x per unit of stress at the bottom", "geometric.wel_x_bottom"],
    ["About y, left fibre", "Moment about y per unit of stress on the left", "geometric.wel_y_left"],
    ["About y, right fibre", "Moment about y per unit of stress on the right", "geometric.wel_y_right"],
    ["About axis 1, positive side", "Moment per unit of stress, farthest along axis 2", "geometric.wel_11_pos"],
    ["About axis 1, negative side", "Moment per unit of stress, farthest against axis 2", "geometric.wel_11_neg"],
    ["About axis 2, positive side", "Moment per unit of stress, farthest along axis 1", "geometric.wel_22_pos"],
    ["About axis 2, negative side", "Moment per unit of stress, farthest against axis 1", "geometric.wel_22_neg"],
  ],
  "About the origin": [
    ["First moment about x", "∫y dA, from the drawing’s origin"],
    ["First moment about y", "∫x dA, from the drawing’s origin"],
    ["Second moment about x", "∫y² dA, from the drawing’s origin"],
    ["Second moment about y", "∫x² dA, from the drawing’s origin"],
    ["Product moment", "∫xy dA, from the drawing’s origin"],
    ["Polar moment", "Ixx + Iyy, from the drawing’s origin"],
    ...perAxis("Radius of gyration, {}", "√(I/A) about the drawing’s {} axis"),
    ["Radius of gyration, polar", "√(Ip/A), from the drawing’s origin"],
  ],
  Plastic: [
    ...perAxis("Plastic modulus about {}", "Times the yield strength, the plastic moment", "plastic.wpl_"),
    ...perAxis("Shape factor about {}", "Plastic moment over the moment at first yield", "plastic.shape_"),
    ...perAxis("Neutral axis for {}", "Parts tension from compression when all has yielded"),
    ...perAxis("Half-section moment about {}", "The Q of VQ/I at the centroid", "plastic.q_"),
  ],
  "Torsion and warping": [
    ["Torsion constant", "Stiffness against twisting", "torsion.j"],
    ["Torsion modulus", "Torque per unit of peak shear stress", "torsion.wt"],
    ["Warping constant", "Stiffness against twisting where the ends are held", "torsion.cw"],
    ["Shear centre (Trefftz), x", "The point that the section twists about"],
    ["Shear centre (Trefftz), y", "The point that the section twists about"],
    ...perAxis("Monosymmetry about {}", "Wagner’s term in lateral-torsional buckling"),
  ],
  Shear: [
    ...perAxis("Shear area along {}", "Times G, the stiffness against shear along {}", "shear.as_"),
    ...perAxis("Flexure centre, {}", "Where a shear force causes no twist"),
  ],
  Extrusion: [
    ["Enclosing circle", "Smallest circle around it; decides the press", "extrusion.circle_diameter"],
    ["Outer perimeter", "Surface to anodise or to coat, per length", "extrusion.outer_perimeter"],
    ["Inner perimeter", "Length of the edges of all holes", "extrusion.inner_perimeter"],
    ["Thinnest wall", "Least distance between two facing sides", "extrusion.wall_min"],
    ["Thickest wall", "Largest circle that fits in the material", "extrusion.wall_max"],
    ["Tongue ratio", "A pocket’s area over its gap squared; loads the die", "extrusion.tongue_ratio"],
    ["Mass per length", "From the material’s density", "extrusion.kg_per_m"],
    ["Factor", "How hard it is to extrude", "extrusion.factor"],
  ],
  Stiffness: [
    ["Axial", "Force per unit of strain", "stiffness.ea"],
    ["Bending about x", "Moment per unit of curvature, up and down", "stiffness.eixx"],
    ["Bending about y", "Moment per unit of curvature, sideways", "stiffness.eiyy"],
    ["Coupling", "Links bending about x and about y"],
    ["Torsion", "Torque per unit of twist per length", "stiffness.gj"],
    ["Warping", "Bimoment per unit of change in the twist", "stiffness.ecw"],
  ],
  Strength: [
    ["Plastic axial force", "The force at which all of it has yielded", "strength.npl"],
    ...perAxis("First yield about {}", "The moment at which the first fibre yields", "strength.mel_"),
    ...perAxis("Plastic moment about {}", "The moment at which all of it has yielded", "strength.mpl_"),
  ],
  "Cross-check": [
    ["Triangles against boundary", "How far two routes to the moments differ"],
    ["Triangles against formula", "How far the moments differ from the closed form"],
  ],
};

/**
 * @param {string} title
 * @param {string} name
 * @returns {Term | undefined}
 */
export function termOf(title, name) {
  const entries = Object.entries(TABLES).find(([start]) => title.startsWith(start))?.[1];
  const entry = entries?.find(([known]) => known === name);
  if (!entry) return undefined;
  const [, meaning, key] = entry;
  return { meaning, value: key ? (analysis) => valueAt(analysis, key) : undefined };
}

/**
 * @param {import("../core/types.js").Analysis} analysis
 * @param {string} key
 */
function valueAt(analysis, key) {
  const { xmin, xmax, ymin, ymax } = analysis.geometric;
  if (key === "width") return xmax - xmin;
  if (key === "height") return ymax - ymin;
  const [group, name] = key.split(".");
  return analysis[group]?.[name];
}
