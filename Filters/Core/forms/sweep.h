#pragma once

#include "forms/point_table.h"
#include "forms/switch_probe.h"
#include "forms/tile_batch.h"

namespace subdiv {

/// One thread's walk over elements. It chooses the quadrature of each, evaluates formulas at its points, and hands
/// them to the class derived from it. Elements may finish in any order.
class Sweep
{
public:
  /// Keeps references to `space`, `formulas` and `bindings`. The derived class reads `jet_rows` derivatives of the
  /// space's functions. If it reads none, it may get an element in several parts, each with its finish().
  Sweep(const Space& space, const Formulas& formulas, Quadrature quadrature, const Bindings& bindings, int jet_rows);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;
  virtual ~Sweep() = default;

  /// Those at some positions of `order`, or if that is empty, with those numbers.
  void visit_elements(Index begin, Index end, const std::vector<Index>& order = {});
  /// Widens the range of each requirement, and warns of what could not be followed.
  void report(std::vector<Range>& ranges, Context& context) const;

protected:
  // The walk down the tree of an element's pieces, as operations on a stack.

  /// Pushes a patch of `size` functions, which its children will add to.
  virtual void divide(Index size) = 0;
  /// Pushes the sum over some points or, with `adds`, adds it to the top.
  virtual void piece(const JetRows& jets, const PointResults& results, bool adds) = 0;
  /// Pops a child, and adds it to its parent through `weights`.
  virtual void lift(const SparseRows& weights) = 0;
  /// Pops an element.
  virtual void finish(Index element) = 0;

  const Space& space_;

private:
  /// A node of an element's tree. Its functions differ from those of its geometry in a space of polynomials.
  struct Piece
  {
    const Patch &geometry, &functions;
    /// How often it has been split from its element, and how often it may yet be split toward a vertex.
    int generation, depth;
  };
  /// The tables of the geometry are empty if they equal those of the functions.
  struct Tables
  {
    std::vector<PointTable> geometry, functions;
    /// The nodes of the tables from those of a large patch, or no rows.
    SparseRows merging;
  };

  void visit(Index element);
  bool queue_plain(Index element);
  void start_nodes(Index element);
  TileBatch& tiles_with_room(int gauss_points);
  void flush(TileBatch& tiles);

  /// `may_switch` is false once a larger piece is known to be free of switches.
  void visit_piece(const Piece& piece, bool may_switch);
  /// Calls visit() for each child.
  template <class Visit>
  void split(const Piece& piece, const Visit& visit);
  void add_flattened(const Piece& piece, TreeRule rule);
  /// The same points for plain sums. Those need no lifting, so the tiles of a tree can wait in the lanes.
  void queue_tree(const Piece& piece, TreeRule rule);
  int least_points_of(Cell tile) const;
  /// More than most_chosen_points if the piece should be split.
  int gauss_points_of(const Piece& piece);
  bool may_switch_in(const Piece& piece);
  /// For a regular piece. Returns no points if nothing switches in it.
  const std::vector<RulePoint>& cut_points(const Piece& piece, int gauss_points);
  void add_cut(const Piece& piece, const std::vector<RulePoint>& points);
  const Tables& tables_of(const Piece& piece, TreeRule rule);
  /// Steps down to the nodes of some tables while work() runs.
  template <class Work>
  void on_nodes_of(const Tables& tables, const Work& work);
  void read(const PointTable& geometry, const PointTable& functions);
  void read_for_probe(const Piece& piece);
  void add(const PointTable& geometry, const PointTable& functions, bool adds, const LineTable* line = nullptr);
  /// Steps down to the coefficients of the plain tile on a regular piece while work() runs.
  template <class Work>
  void on_plain_tile(const Piece& piece, const Work& work);

  const Formulas& formulas_;
  const Bindings& bindings_;
  /// Nitsche's weights along a cut are found with the automatic rule, and a poorer one would make the matrix
  /// indefinite.
  const SpaceRule usual_rule_, rule_beside_cuts_;
  const std::vector<char> beside_cuts_;
  /// That of the element at hand.
  const SpaceRule* rule_ = &usual_rule_;
  /// By their Gauss points, once they are needed.
  std::array<std::unique_ptr<TileBatch>, most_gauss_points + 1> tiles_;
  /// For all pieces but whole tiles.
  Batch batch_;
  PointTable::Needs needs_;
  std::map<std::tuple<const Patch*, const Patch*, int, int, int>, Tables> tables_;
  std::size_t table_entries_ = 0;
  std::optional<SwitchProbe> probe_;
  PointTable cut_table_;

  NodeValues geometry_, functions_;
  std::vector<double> origin_, zeros_;
  SparseRows extraction_;
  Buffer<Index> places_;
  Index element_ = 0, control_face_ = 0;
};

/// Lets each thread make its own Sweep when it first needs one.
template <class Derived>
class Sweeps
{
public:
  Sweeps(int threads, std::function<std::unique_ptr<Derived>()> make) : sweeps_(threads), make_(std::move(make)) {}

  Derived& operator[](int worker)
  {
    if (!sweeps_[worker])
      sweeps_[worker] = make_();
    return *sweeps_[worker];
  }

  /// The range of each requirement. Also gives the sweeps' warnings.
  std::vector<Range> report(Context& context)
  {
    std::vector<Range> ranges;
    (*this)[0].report(ranges, context);
    for (std::size_t worker = 1; worker < sweeps_.size(); ++worker)
      if (sweeps_[worker])
        sweeps_[worker]->report(ranges, context);
    return ranges;
  }

private:
  std::vector<std::unique_ptr<Derived>> sweeps_;
  std::function<std::unique_ptr<Derived>()> make_;
};

} // namespace subdiv
