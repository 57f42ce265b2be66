import { define, family } from "../../../functions/spec.js";

const RTREE = family({ module: "rtree", impure: true }, [
  define("rtreecheck(text, [text])", "text", "maybe"),
  define("rtreedepth(blob)", "integer", "maybe"),
  define("rtreenode(integer, blob)", "text", "maybe"),
]);

const GEOPOLY = family({ module: "geopoly" }, [
  define("geopoly_area(unknown)", "real", "maybe"),
  define("geopoly_bbox|geopoly_blob|geopoly_ccw(unknown)", "blob", "maybe"),
  define("geopoly_contains_point(unknown, number, number)", "integer", "maybe"),
  define("geopoly_debug(integer)", "null", "maybe"),
  define("geopoly_group_bbox(unknown)", "blob", "maybe", { kind: "aggregate" }),
  define("geopoly_json(unknown)", "text", "maybe"),
  define("geopoly_overlap|geopoly_within(unknown, unknown)", "integer", "maybe"),
  define("geopoly_regular(number, number, number, integer)", "blob", "maybe"),
  define("geopoly_svg([unknown], ...text)", "text", "maybe"),
  define("geopoly_xform(unknown, number, number, number, number, number, number)", "blob", "maybe"),
]);

export const SPATIAL = [...RTREE, ...GEOPOLY];
