#include "forms/sweep.h"

#include "surface/tile.h"

namespace subdiv {
namespace {

/// How often an element is split for its distortion, which has no end where the surface folds.
constexpr int most_distortion_splits = 5;
/// A patch with more nodes than this is at a vertex of high valence, or on or beside a polygon of many sides.
constexpr Index many_nodes = 40;
/// The tables of a sweep are dropped when they hold this many functions at points, which take 50 to 100 bytes each.
constexpr std::size_t most_table_entries = 400000;

/// Takes the pieces of a tree off `spare`. False once that has run out.
bool has_few_pieces(const Patch& patch, int depth, int& spare)
{
  if (Quadrature::is_piece(patch, depth))
    return --spare >= 0;
  return std::all_of(patch.children().begin(), patch.children().end(),
                     [&](const Patch::Child& child) { return has_few_pieces(*child.patch, depth - 1, spare); });
}

/// Whether the tables of a whole tree are small, serve many elements, or spare the matrices of large patches.
bool is_worth_flattening(const Patch& patch, int depth)
{
  int spare = patch.size > many_nodes ? 200 : 24;
  return patch.is_self_similar() || has_few_pieces(patch, depth, spare);
}

} // namespace

Sweep::Sweep(const Space& space, const Formulas& formulas, Quadrature quadrature, const Bindings& bindings,
             int jet_rows)
    : space_(space), formulas_(formulas), bindings_(bindings), usual_rule_(space, quadrature),
      rule_beside_cuts_(space.cuts()
                            ? SpaceRule(space, {Quadrature::automatic, std::max(quadrature.depth, Quadrature().depth),
                                                std::max(quadrature.least_points(), 4)})
                            : usual_rule_),
      beside_cuts_(elements_beside_cuts(space)),
      batch_(&space.surface(), formulas, bindings, most_piece_points / lanes, 1),
      needs_{std::max(batch_.geometry_derivatives(), batch_.function_derivatives()), jet_rows},
      geometry_(3 + size_of(batch_.data_columns())), functions_(size_of(batch_.function_columns())),
      origin_(geometry_.width(), 0), zeros_(functions_.width(), 0)
{
  std::copy_n(space.surface().origin().data(), 3, origin_.begin());
  batch_.read_point_values({}, 0, 0, 0);
  if (!formulas.switches.all().empty())
    probe_.emplace(space.surface(), formulas, batch_);
}

void Sweep::visit_elements(Index begin, Index end, const std::vector<Index>& order)
{
  for (Index at = begin; at < end; ++at) {
    const Index element = order.empty() ? at : order[at];
    rule_ = !beside_cuts_.empty() && beside_cuts_[element] ? &rule_beside_cuts_ : &usual_rule_;
    if (!queue_plain(element))
      visit(element);
  }
  for (const std::unique_ptr<TileBatch>& tiles : tiles_)
    if (tiles)
      flush(*tiles);
}

void Sweep::report(std::vector<Range>& ranges, Context& context) const
{
  ranges.resize(batch_.ranges().size());
  for (std::size_t index = 0; index < ranges.size(); ++index) {
    ranges[index].widen(batch_.ranges()[index]);
    for (const std::unique_ptr<TileBatch>& tiles : tiles_)
      if (tiles)
        ranges[index].widen(tiles->ranges()[index]);
  }
  if (probe_ && probe_->gave_up())
    warn_of_dense_switches(context);
}

// The usual case: a plain tile that needs nothing but the positions of its nodes, which go straight into a batch.
bool Sweep::queue_plain(Index element)
{
  const Surface& surface = space_.surface();
  const Cell cell = space_.cells()[element];
  if (probe_ || geometry_.width() + functions_.width() > 3 || !surface.patch(cell).is_plain())
    return false;
  const Span nodes = surface.nodes(cell);
  TilePoints tile;
  for (int slot = 0; slot < tile_size; ++slot)
    tile[slot] = surface.points(cell.level).data() + std::ptrdiff_t{3} * nodes[slot];
  const int needed = rule_->is_automatic() ? gauss_points_for(tile, rule_->strictness) : 0;
  if (needed > most_chosen_points)
    return false;
  TileBatch& tiles = tiles_with_room(std::max(needed, rule_->least_points()));
  TileBatch::Element& lane = tiles.open(element);
  if (space_.needs_extraction(element)) {
    places_.resize(space_.dof_count());
    space_.extract(element, lane.extraction, places_.data());
  }
  tiles.take_points(tile, surface.origin());
  return true;
}

void Sweep::start_nodes(Index element)
{
  const Surface& surface = space_.surface();
  const Cell cell = space_.cells()[element];
  const Span nodes = surface.nodes(cell), dofs = space_.dofs(element);
  const double* points = surface.points(cell.level).data();
  const Matrix& data = surface.point_data(cell.level);
  element_ = element;
  control_face_ = space_.control_face(element);
  geometry_.start(nodes.size(), origin_.data(), [&](Index position, double* row) {
    Eigen::Vector3d::Map(row) = Eigen::Vector3d::Map(points + std::ptrdiff_t{3} * nodes[position]);
    row += 3;
    for (const int column : batch_.data_columns())
      *row++ = data(nodes[position], column);
  });
  extraction_.clear();
  if (space_.needs_extraction(element)) {
    places_.resize(space_.dof_count());
    space_.extract(element, extraction_, places_.data());
  }
  if (functions_.width() == 0)
    return;
  functions_.start(dofs.size(), zeros_.data(), [&](Index position, double* row) {
    for (const int column : batch_.function_columns())
      *row++ = (*bindings_.functions)(dofs[position], column);
  });
  if (extraction_.size() > 0)
    functions_.push(extraction_);
}

template <class Work>
void Sweep::on_plain_tile(const Piece& piece, const Work& work)
{
  const bool steps_functions = functions_.width() > 0 && !piece.functions.is_plain();
  if (!piece.geometry.is_plain())
    geometry_.push(piece.geometry.to_plain);
  if (steps_functions)
    functions_.push(piece.functions.to_plain);
  work();
  if (!piece.geometry.is_plain())
    geometry_.pop();
  if (steps_functions)
    functions_.pop();
}

template <class Work>
void Sweep::on_nodes_of(const Tables& tables, const Work& work)
{
  if (tables.merging.size() == 0)
    return work();
  geometry_.push(tables.merging);
  if (functions_.width() > 0)
    functions_.push(tables.merging);
  work();
  geometry_.pop();
  if (functions_.width() > 0)
    functions_.pop();
}

void Sweep::visit(Index element)
{
  start_nodes(element);
  const Piece whole{space_.surface().patch(space_.cells()[element]), space_.patch(element), 0,
                    rule_->depth_of(space_, element)};
  if (const int points = whole.geometry.regular ? gauss_points_of(whole) : 0;
      points > 0 && (points <= rule_->least_points() || points <= most_chosen_points) &&
      !(probe_ && may_switch_in(whole) && !cut_points(whole, 1).empty())) {
    TileBatch& tiles = tiles_with_room(std::max(points, least_points_of(space_.cells()[element])));
    std::swap(tiles.open(element).extraction, extraction_);
    return on_plain_tile(whole, [&] { tiles.take_nodes(geometry_, functions_); });
  }
  if (table_entries_ > most_table_entries) {
    tables_.clear();
    table_entries_ = 0;
  }
  if (extraction_.size() > 0)
    divide(space_.dofs(element).size());
  visit_piece(whole, probe_.has_value());
  if (extraction_.size() > 0)
    lift(extraction_);
  finish(element);
}

TileBatch& Sweep::tiles_with_room(int gauss_points)
{
  std::unique_ptr<TileBatch>& tiles = tiles_[gauss_points];
  if (!tiles)
    tiles = std::make_unique<TileBatch>(space_, formulas_, bindings_, gauss_points);
  if (tiles->is_full())
    flush(*tiles);
  return *tiles;
}

void Sweep::flush(TileBatch& tiles)
{
  tiles.flush([&](const TileBatch::Element& element, const JetRows& jets, const PointResults& results) {
    if (element.extraction.size() > 0)
      divide(space_.dofs(element.number).size());
    piece(jets, results, false);
    if (element.extraction.size() > 0)
      lift(element.extraction);
    finish(element.number);
  });
}

// Between two sharp sides no neighbour shares a tile's cubics, and 3 points would miss one of them.
int Sweep::least_points_of(Cell tile) const
{
  const bool may_stand_alone = tile.level == 0 && !space_.surface().patch(tile).is_plain();
  return std::max(rule_->least_points(), rule_->is_automatic() && may_stand_alone ? 4 : 0);
}

int Sweep::gauss_points_of(const Piece& piece)
{
  if (!rule_->is_automatic())
    return rule_->gauss_points;
  if (rule_->is_dense && !piece.geometry.regular)
    return rule_->dense_points();
  const int needed = gauss_points_for(piece.geometry, geometry_, rule_->strictness);
  const bool may_split = piece.generation < most_distortion_splits && piece.geometry.size <= many_nodes;
  return std::max(may_split ? needed : std::min(needed, most_chosen_points), rule_->least_points());
}

template <class Visit>
void Sweep::split(const Piece& piece, const Visit& visit)
{
  divide(piece.functions.size);
  for (Index corner = 0; corner < piece.geometry.sides; ++corner) {
    const Patch::Child &geometry = piece.geometry.children()[corner], &functions = piece.functions.children()[corner];
    geometry_.push(geometry.weights);
    if (functions_.width() > 0)
      functions_.push(functions.weights);
    visit(Piece{*geometry.patch, *functions.patch, piece.generation + 1, piece.depth - 1});
    geometry_.pop();
    if (functions_.width() > 0)
      functions_.pop();
    lift(functions.weights);
  }
}

void Sweep::visit_piece(const Piece& piece, bool may_switch)
{
  const Patch& geometry = piece.geometry;
  may_switch = may_switch && piece.generation < deepest_quadrature && may_switch_in(piece);
  const auto visit_child = [&](const Piece& child) { visit_piece(child, may_switch); };
  const bool is_single = Quadrature::is_piece(geometry, piece.depth);
  if ((may_switch && !geometry.regular) || !(is_single || is_worth_flattening(geometry, piece.depth)))
    return split(piece, visit_child);
  const int points = gauss_points_of(piece);
  if (points > std::max(most_chosen_points, rule_->least_points()))
    return split(piece, visit_child);
  // Between curved lines a polynomial has a higher degree.
  if (const auto* cut = may_switch ? &cut_points(piece, std::max(points + 1, 5)) : nullptr; cut && !cut->empty())
    return add_cut(piece, *cut);
  const TreeRule rule{is_single ? 0 : std::max(piece.depth, 0), points,
                      rule_->is_automatic() ? std::min(points, 3) : points};
  if (needs_.single == 0 && (geometry.regular || !rule_->is_dense) && geometry.size <= many_nodes)
    queue_tree({geometry, piece.functions, piece.generation, rule.depth}, rule);
  else
    add_flattened(piece, rule);
}

void Sweep::add_flattened(const Piece& piece, TreeRule rule)
{
  const Tables& tables = tables_of(piece, rule);
  const bool is_tile = piece.functions.is_plain() && Quadrature::is_piece(piece.geometry, rule.depth);
  if (tables.merging.size() > 0)
    divide(piece.functions.size);
  on_nodes_of(tables, [&] {
    for (std::size_t at = 0; at < tables.functions.size(); ++at)
      add(tables.geometry.empty() ? tables.functions[at] : tables.geometry[at], tables.functions[at], at > 0,
          is_tile ? &LineTable::of(rule.gauss_points) : nullptr);
  });
  if (tables.merging.size() > 0)
    lift(tables.merging);
}

void Sweep::queue_tree(const Piece& piece, TreeRule rule)
{
  if (!Quadrature::is_piece(piece.geometry, piece.depth))
    return split(piece, [&](const Piece& child) { queue_tree(child, rule); });
  const int points = rule.points_of(piece.geometry, piece.depth);
  if (!piece.geometry.regular)
    return add_flattened(piece, {0, points, points});
  // Making room may finish other elements.
  finish(element_);
  TileBatch& tiles = tiles_with_room(points);
  tiles.open(element_).functions = &tile_patch(0);
  on_plain_tile(piece, [&] { tiles.take_nodes(geometry_, functions_); });
}

bool Sweep::may_switch_in(const Piece& piece)
{
  batch_.read_faces(0, &control_face_, &element_, 1, 1);
  if (!probe_->may_switch(geometry_, piece.geometry.size))
    return false;
  if (piece.geometry.regular || piece.geometry.transient || probe_->has_all_from_nodes())
    return true;
  read_for_probe(piece);
  return probe_->may_switch_near_points();
}

const std::vector<RulePoint>& Sweep::cut_points(const Piece& piece, int gauss_points)
{
  read_for_probe(piece);
  return probe_->cut(2, gauss_points);
}

void Sweep::add_cut(const Piece& piece, const std::vector<RulePoint>& points)
{
  if (!piece.functions.is_plain())
    divide(piece.functions.size);
  on_plain_tile(piece, [&] {
    for (int first = 0; first < size_of(points); first += most_piece_points) {
      cut_table_.set(&points[first], std::min(most_piece_points, size_of(points) - first), needs_);
      add(cut_table_, cut_table_, first > 0);
    }
  });
  if (!piece.functions.is_plain())
    lift(piece.functions.to_plain);
}

const Sweep::Tables& Sweep::tables_of(const Piece& piece, TreeRule rule)
{
  const auto [entry, is_new] =
      tables_.try_emplace({&piece.geometry, &piece.functions, rule.gauss_points, rule.fewest_points, rule.depth});
  Tables& tables = entry->second;
  if (!is_new)
    return tables;
  if (&piece.geometry != &piece.functions)
    tables.geometry = flattened(piece.geometry, piece.geometry, rule, {}, {needs_.summed, 0});
  else if (piece.geometry.size > many_nodes)
    tables.merging = merged_nodes(piece.geometry, rule);
  tables.functions = flattened(piece.geometry, piece.functions, rule, tables.merging, needs_);
  for (const PointTable& table : tables.functions)
    table_entries_ += table.points() * table.jets(nullptr).nodes;
  return tables;
}

void Sweep::read(const PointTable& geometry, const PointTable& functions)
{
  static constexpr std::array<double, most_piece_points / lanes> ones{1, 1, 1, 1, 1, 1, 1, 1};
  const int count = padded(geometry.points());
  geometry.evaluate(geometry_, batch_.geometry_derivatives(), batch_.geometry(0, 0, d0));
  if (functions_.width() > 0)
    functions.evaluate(functions_, batch_.function_derivatives(), batch_.function(0, 0, d0));
  batch_.measure(0, ones.data(), count / lanes, false);
  Vector::Map(batch_.geometric(0, weight_slot), count).array() *= Vector::Map(geometry.weights(), count).array();
  batch_.read_faces(0, &control_face_, &element_, 1, count);
}

void Sweep::read_for_probe(const Piece& piece)
{
  const Tables& tables = tables_of(piece, {0, SwitchProbe::gauss_points, SwitchProbe::gauss_points});
  on_nodes_of(tables,
              [&] { read(tables.geometry.empty() ? tables.functions[0] : tables.geometry[0], tables.functions[0]); });
}

void Sweep::add(const PointTable& geometry, const PointTable& functions, bool adds, const LineTable* line)
{
  read(geometry, functions);
  batch_.compute(padded(functions.points()));
  piece(functions.jets(line), batch_.results(0, 1), adds);
}

} // namespace subdiv
