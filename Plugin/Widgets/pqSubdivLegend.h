#pragma once

class pqPipelineSource;

namespace pqSubdivLegend {

/// Colours the output of a filter that has the hint SubdivLegend by category, and names the categories in a legend.
/// The hint gives the cell `array`, the `plain` colour of category 0 and the `line_width`.
void attachTo(pqPipelineSource* source);

} // namespace pqSubdivLegend
