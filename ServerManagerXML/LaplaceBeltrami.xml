<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LaplaceBeltrami" label="Laplace-Beltrami" class="vtkSubdivLaplaceBeltrami">
      <Documentation short_help="Solve a diffusion equation on the limit surface of a control mesh.">
        Solves -div(k grad u) + c u = f on the Catmull-Clark limit surface, in the spline basis that defines the
        surface. The output is that surface, with u and its Gradient. A part that no condition or reaction holds in
        place gets the solution of zero mean. Field data gives Energy, Integral, the balance (the Flux through each
        Dirichlet row, the Inflow through each other row, Source and Absorbed) and, with an exact solution, the
        errors. Notes lists every repair and choice made.
      </Documentation>
      <Include fragment="Input"/>
      <Include fragment="Problem"/>
      <Include fragment="Conditions"/>
      <Include fragment="Discretisation">
        <Override name="Solver">
          <EnumerationDomain name="enum">
            <Entry value="0" text="Automatic"/>
            <Entry value="1" text="Direct"/>
            <Entry value="2" text="Multigrid"/>
            <Entry value="3" text="Distributed"/>
          </EnumerationDomain>
          <Documentation>Direct is a sparse Cholesky factorisation. Multigrid is conjugate gradients on the subdivision
            hierarchy, for large problems. Distributed shares that among the MPI ranks of pvserver or pvbatch, each of
            which makes a piece of the output. Automatic picks by the size of the problem and the number of
            ranks.</Documentation>
        </Override>
      </Include>
      <Include fragment="Verification"/>
      <Include fragment="Output"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivEquation text="−div(k grad u) + c u = f"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
