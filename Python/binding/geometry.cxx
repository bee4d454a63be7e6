// The functions of subdiviga/geometry.py.

#include "records.h"
#include "subdiv/fit.h"
#include "subdiv/io.h"
#include "subdiv/studies.h"
#include "subdiv/surface.h"

namespace subdiv::python {
namespace {

/// A mesh that has no origin to take its face and edge arrays from.
Record record_with_arrays(const ControlMesh& mesh)
{
  return record_of(mesh) +
         Record{{"face_arrays", list_of(mesh.face_arrays)}, {"edge_arrays", list_of(mesh.tag_arrays)}};
}

const Offer offer_reader("control_mesh_reader", [](const Argument& in, Context& context) {
  return record_with_arrays(read_mesh(in["file_name"].words(), context));
});

const Offer offer_writer("control_mesh_writer", [](const Argument& in, Context& context) {
  write_obj(raw_mesh_of(in["cage"]), in["file_name"].words(), context);
  return Record();
});

const Offer offer_cage_drawing("control_cage", [](const Argument& in, Context& context) {
  return record_of(draw_cage(surface_of(in, context), in["on_surface"].flag(), context));
});

const Offer offer_benchmark("benchmark_mesh", [](const Argument& in, Context& context) {
  const int shape =
      in["shape"].choice({"Plate", "Irregular Plate", "Cylinder", "Cylinder 4", "Cylinder 7", "Hemisphere", "Sphere",
                          "Torus 7", "Car", "Roof", "Pinched Cylinder", "Pinched Hemisphere"});
  return record_of(benchmark_mesh(BenchmarkShape(shape), context));
});

const Offer offer_subdivide("catmull_clark_subdivide", [](const Argument& in, Context& context) {
  ControlMesh mesh = cage_of(in, context);
  const ControlMesh curves = take_curves(mesh);
  const int levels = in["levels"].integer();
  return record_of(mesh.faces.size() > 0 ? subdivide(mesh, levels, context) : ControlMesh(),
                   subdivide_curves(curves, levels, context));
});

const Offer offer_creases("mark_creases", [](const Argument& in, Context& context) {
  ControlMesh mesh = cage_of(in, context);
  require_faces(mesh);
  const ControlMesh curves = take_curves(mesh);
  const Where where(mesh, context);
  const std::string source = in["where"].formula();
  const CreaseOptions options{in["angle"].real(), in["corner_angle"].real(), in["sharpness"].real()};
  return record_of(mark_creases(mesh, options, where.edges(source, "Where"), where.vertices(source, "Where"), context),
                   curves);
});

const Offer offer_limit("limit_surface", [](const Argument& in, Context& context) {
  ControlMesh mesh = cage_of(in, context);
  const ControlMesh curves = take_curves(mesh);
  const LimitOptions options{in["level"].integer(), in["curvature"].flag(), in["split_creases"].flag()};
  const double radius = in["curvature_radius"].real();
  Tessellation surface;
  Measures measures;
  if (mesh.faces.size() > 0) {
    check_cage(mesh, context);
    surface = radius == 0 ? limit_surface(mesh, options, context)
                          : limit_surface_with_averaged_curvature(mesh, options, radius, context);
    measures = measure(mesh, context);
  }
  return record_of(std::move(surface), mesh, limit_curves(curves, options.level, context)) +
         Record{{"area", measures.area}, {"volume", measures.volume}, {"length", curve_length(curves, context)}};
});

const Offer offer_patches("bezier_patches", [](const Argument& in, Context& context) -> Record {
  const ControlMesh mesh = surface_of(in, context);
  BezierPatches patches = bezier_patches(mesh, in["depth"].integer(), context);
  for (Index& face : patches.control_face)
    face = mesh.source_of(face);
  return {{"points", patches.points},
          {"point_arrays", list_of(std::move(patches.point_arrays))},
          {"face_source", patches.control_face},
          {"depth", patches.depth},
          {"exact", patches.exact}};
});

const Offer offer_projection("project_to_limit_surface", [](const Argument& in, Context& context) -> Record {
  NearestPoints nearest = nearest_points(cage_of(in, context), in["points"].matrix(), context);
  return {{"vertices", nearest.points},
          {"point_arrays", list_of(std::move(nearest.arrays))},
          {"sources", std::move(nearest.sources)}};
});

const Offer offer_interpolation("interpolate_control_mesh", [](const Argument& in, Context& context) {
  return record_of(interpolate(cage_of(in, context), context));
});

const Offer offer_building("build_cage", [](const Argument& in, Context& context) {
  if (!in["mesh"].is_record())
    throw WrongType("mesh must be a Mesh or a Cage. Make one with Mesh(vertices, faces).");
  const CageOptions options{in["tolerance"].real(), in["number_of_faces"].integer(), in["feature_angle"].real(),
                            in["merge_points"].flag()};
  const BuiltCage built = build_cage(raw_mesh_of(in["mesh"]), options, context);
  return record_of(built.mesh) + Record{{"rms_distance", built.rms_distance},
                                        {"max_distance", built.max_distance},
                                        {"max_reverse_distance", built.max_reverse_distance}};
});

const Offer offer_fit("fit_control_mesh", [](const Argument& in, Context& context) {
  const FitOptions options{in["levels"].integer(), in["iterations"].integer(), in["smoothing"].real()};
  const Fit fitted = fit(cage_of(in, context), raw_mesh_of(in["target"]), options, context);
  return record_of(fitted.mesh) + Record{{"rms_distance", fitted.rms_distance},
                                         {"max_distance", fitted.max_distance},
                                         {"max_reverse_distance", fitted.max_reverse_distance},
                                         {"iterations", fitted.iterations}};
});

} // namespace
} // namespace subdiv::python
