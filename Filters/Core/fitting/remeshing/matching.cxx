#include "fitting/remeshing/matching.h"

// Its headers then need no library.
#define LEMON_ONLY_TEMPLATES
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

namespace subdiv::remeshing {

std::vector<Pairing> best_matching(Index count, const std::vector<Pairing>& pairings)
{
  using Graph = lemon::SmartGraph;
  Graph graph;
  for (Index item = 0; item < count; ++item)
    graph.addNode();
  Graph::EdgeMap<int> gains(graph);
  for (const Pairing& pairing : pairings)
    gains.set(graph.addEdge(Graph::nodeFromId(pairing.first), Graph::nodeFromId(pairing.second)), pairing.gain);
  lemon::MaxWeightedMatching<Graph> matching(graph, gains);
  matching.run();
  std::vector<Pairing> chosen;
  for (Index pairing = 0; pairing < size_of(pairings); ++pairing)
    if (matching.matching(Graph::edgeFromId(pairing)))
      chosen.push_back(pairings[pairing]);
  return chosen;
}

} // namespace subdiv::remeshing
