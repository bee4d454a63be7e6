#pragma once

#include "mesh/repairs/draft.h"
#include "mesh/repairs/edges.h"

namespace subdiv::repairs {

/// Welds the ends of each edge that has no length. Follow it with tidy_faces().
void collapse_edges(Draft& draft);

/// Rewrites the faces with the welded points, so that each has three or more distinct vertices.
/// Throws LimitError past max_face_sides.
void tidy_faces(Draft& draft);

/// Marks all but the first of the faces that have the same vertices, once each vertex is replaced by its `name`.
std::vector<bool> find_duplicates(const Draft& draft, const std::vector<Index>& name);

/// Welds the ends of coincident open edges, and tells whether it changed anything. Follow it with tidy_faces().
bool join_seams(Draft& draft, const Edges& edges);

/// For each point, the first one in its place. A point lies in another's place if they are within the mean of their
/// `tolerance`, in diagonals, along each axis. Points whose tolerance is negative stand alone.
std::vector<Index> find_places(const Draft& draft, std::vector<double> tolerance);

/// Removes faces whose vertices lie on a line, and closes the gaps. Tells whether there were any.
bool remove_slivers(Draft& draft);

/// Flips faces so that neighbours wind alike. The directions in `edges` are stale afterwards.
void orient_faces(Draft& draft, const Edges& edges);

/// The raw creases and corners that lie on the draft, in its numbers of points.
std::vector<Crease> checked_creases(Draft& draft, const Edges& edges);
std::vector<Corner> checked_corners(Draft& draft);

/// Gives `mesh` the raw tags that lie on the draft, with their arrays.
void carry_tags(Draft& draft, const Edges& edges, ControlMesh& mesh);

/// The raw texture coordinates at the corners of the draft's faces.
Matrix carried_texture(Draft& draft);

} // namespace subdiv::repairs
