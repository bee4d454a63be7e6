#pragma once

#include "expression/switches.h"
#include "surface/table.h"

#include <array>

namespace subdiv {

struct RulePoint
{
  double u, v, weight;
};

/// Quadrature on the unit square, or interval, for formulas that switch inside it.
///
/// The square is halved until interval arithmetic shows that each switch is absent from a part or nearly straight in
/// it, so no feature is too small to be found. A part is then integrated line by line, with Gauss points between the
/// crossings (Saye, SIAM J. Sci. Comput. 37, 2015). One serves one thread at a time.
class CutRule
{
public:
  /// The Bezier coefficients of a bicubic, with u running fastest.
  using Net = std::array<double, 16>;

  explicit CutRule(Switches switches);

  /// Whether anything may switch in a box of Switches::variables().
  bool may_switch(const std::vector<Interval>& box);
  /// `nets` has one for each of those variables. In one dimension they do not vary with v.
  /// Returns no points if nothing switches.
  const std::vector<RulePoint>& points(const std::vector<Net>& nets, int dimensions, int gauss_points);
  /// Whether some square had more switches in it than could be followed.
  bool gave_up() const { return gave_up_; }

private:
  struct Part
  {
    double u, v, size;
    std::vector<Net> nets;
  };
  /// The level of a switch: alone, with its first derivatives, and with its second.
  struct Level
  {
    IntervalProgram value, slopes, bends;
  };
  struct Crossing
  {
    double at;
    int which;
    double value;
  };
  using Crossings = std::vector<Crossing>;

  /// Sets `open_`, `along_` and `resolution_`. True if the part need not be halved.
  bool examine(const Part& part);
  /// Whether a level is on its switch all over the part, to rounding, as z - x is on the plane z = x.
  bool is_rounding(const Part& part, int which);
  void add_halves(const Part& part, std::vector<Part>& parts) const;
  /// Returns whether a switch crosses the part. Only in a `simple` one are the meetings of switches looked for.
  bool add_points(const Part& part, bool simple);
  /// Where the open switches cross the line along parameter `along`, on which the other one is `across`. They ascend.
  Crossings cross_line(const Part& part, int along, double across);
  void take_line(const Part& part, int along, double across);
  void cross_stretch(int which, double from, double to, Crossings& crossings);
  double level_at(int which, double at);
  void add_meetings(const Part& part, double from, const Crossings& first, double to, const Crossings& last,
                    Crossings& breaks);

  Switches switches_;
  std::vector<Level> levels_;
  int dimensions_ = 2;
  Rule gauss_;
  std::vector<RulePoint> points_;
  bool gave_up_ = false;

  /// Of the part at hand: its switches, the direction of its lines, and the least step that changes a variable.
  std::vector<int> open_;
  int along_ = 0;
  double resolution_ = 0;
  /// Each derivative of each variable, over the part and at its centre.
  std::vector<Interval> jets_, centre_;
  /// The variables on the line at hand, and at one point of it.
  std::vector<std::array<double, 4>> line_;
  std::vector<double> values_;
};

} // namespace subdiv
