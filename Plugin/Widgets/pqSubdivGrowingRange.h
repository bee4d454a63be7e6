#pragma once

class pqPipelineSource;

namespace pqSubdivGrowingRange {

/// For a source with the hint SubdivGrowingRange, lets each colour map that it starts to use grow as time passes.
/// ParaView would keep the range of the first frame, in which such a result is all but uniform.
void attachTo(pqPipelineSource* source);

} // namespace pqSubdivGrowingRange
