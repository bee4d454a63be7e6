<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader in the order of these names. This one sorts after ParaView's objreader,
         so that loading the plugin does not change what existing scripts do. -->
    <SourceProxy name="subdivobjreader" label="Control Mesh Reader" class="vtkSubdivControlMeshReader">
      <Documentation short_help="Read an OBJ or Gmsh file as a subdivision control mesh.">
        Reads a Wavefront OBJ file, or a Gmsh file in format 2.2 or 4.1, in double precision and with its own
        connectivity. OpenSubdiv's tags "t crease" and "t corner" become line and vertex cells with a Sharpness, and
        "l" statements become curves. Groups and materials become the cell arrays Group and Material, which index the
        field data GroupNames and MaterialNames, so that a where can say Group == 'Lid'. Gmsh's physical curves and
        points become tags on edges and vertices. Vertex colours become the point array Color, and texture
        coordinates reach the limit surface as TCoords.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="SetFileName" number_of_elements="1"
                            animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The OBJ or MSH file to read.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="obj OBJ Obj msh MSH" file_description="Subdivision Control Mesh Files"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
