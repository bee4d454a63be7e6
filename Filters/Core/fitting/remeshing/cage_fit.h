#pragma once

#include "fitting/remeshing/layout.h"
#include "fitting/remeshing/samples.h"
#include "surface/limit_basis.h"

namespace subdiv::remeshing {

/// The layout's faces, with their creases and corners.
ControlMesh control_mesh_of(const Layout& layout, const Shape& shape);

/// The control points whose limit is nearest to the samples, with its edges on their lines and its nodes in place.
/// Unlike fit(), it starts on the shape and knows what belongs where, so a few steps do.
Points fit_layout(const Layout& layout, const LimitBasis& basis, const Shape& shape, const std::vector<Sample>& samples,
                  Context& context);

/// Gives `cage` the shape's tags and arrays. Smooth point arrays are fitted by least squares, and the others take the
/// nearest value.
void carry_data(ControlMesh& cage, const Layout& layout, const Shape& shape, const std::vector<Sample>& samples,
                Context& context);

} // namespace subdiv::remeshing
