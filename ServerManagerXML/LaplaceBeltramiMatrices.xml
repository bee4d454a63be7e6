<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LaplaceBeltramiMatrices" label="Laplace-Beltrami Matrices"
                 class="vtkSubdivLaplaceBeltramiMatrices">
      <Documentation short_help="List the stiffness and mass matrices of the limit surface.">
        A table with the Row, Column, Stiffness and Mass of each matrix entry, both triangles included, in the mirrored
        basis and without boundary conditions. Row i is point i of Catmull-Clark Subdivide at the same Levels. Elements
        of degree 2 and 3 have further rows after those, for the nodes inside edges and faces. Field data gives DOFs,
        Elements and the AssemblySeconds of the stiffness matrix.
      </Documentation>
      <Include fragment="Input"/>
      <StringVectorProperty name="Method" label="Method" command="SetMethod" group="Discretisation"
                            number_of_elements="1" default_values="Catmull-Clark">
        <StringListDomain name="methods">
          <Include fragment="Methods"/>
        </StringListDomain>
        <Documentation>The elements. Catmull-Clark is the basis of the surface itself. The others are continuous
          polynomials of that degree on the same surface; they need quads, so Levels 1 for other
          polygons.</Documentation>
      </StringVectorProperty>
      <Include fragment="Discretisation" only="Levels QuadratureDepth GaussPoints">
        <Override name="Levels" default_values="0">
          <Documentation>Uniform subdivisions before assembly. Each makes the matrices four times as large. With 0,
            the rows are the input's points.</Documentation>
        </Override>
      </Include>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
