"""Run with --no-mpi, or in a build without the distributed component."""

from paraview import simple as pv

import harness


class WithoutMPI(harness.PipelineTest):
    def test_distributed_fails_clearly_and_the_next_apply_works(self):
        solution = pv.LaplaceBeltrami(Input=pv.Box(), Solver="Distributed")
        self.assert_fails(solution, "Solver Distributed (needs MPI|is not part of this build)", "Automatic")
        solution.Solver = "Automatic"
        self.assert_sound(self.run_filter(solution))


harness.main()
