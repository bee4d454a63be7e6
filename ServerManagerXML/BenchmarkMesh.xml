<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="BenchmarkMesh" label="Benchmark Mesh" class="vtkSubdivBenchmarkMesh">
      <Documentation short_help="Make a control mesh for a standard test of subdivision analysis.">
        Makes the control meshes of the examples in Liu, McBride, Saxena and Steinmann (2020), with their numbers of
        faces and extraordinary vertices, and a sphere and a torus. The cylinders, the hemisphere and the sphere are
        least-squares fits to the shape of radius 1. Apply Limit Surface, Laplace-Beltrami or Convergence Study to it.
      </Documentation>
      <IntVectorProperty name="Shape" label="Shape" command="SetShape" group="Mesh"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Plate"/>
          <Entry value="1" text="Irregular Plate"/>
          <Entry value="2" text="Cylinder"/>
          <Entry value="3" text="Cylinder 4"/>
          <Entry value="4" text="Cylinder 7"/>
          <Entry value="5" text="Hemisphere"/>
          <Entry value="6" text="Sphere"/>
          <Entry value="7" text="Torus 7"/>
          <Entry value="8" text="Car"/>
          <Entry value="9" text="Roof"/>
          <Entry value="10" text="Pinched Cylinder"/>
          <Entry value="11" text="Pinched Hemisphere"/>
        </EnumerationDomain>
        <Documentation>The plates span 0 to 2 in x and y, and the cylinders 0 to 2 along x. A number counts the
          extraordinary vertices. Car is a racing car of 9152 faces. The last three test Thin Shell: the
          Scordelis-Lo roof of radius 25, a cylinder of radius 300, and a hemisphere of radius 10 with a hole.</Documentation>
      </IntVectorProperty>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
