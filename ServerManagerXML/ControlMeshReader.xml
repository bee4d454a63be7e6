<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader in the order of these names. This one sorts after ParaView's objreader,
         so that loading the plugin does not change what existing scripts do. -->
    <SourceProxy name="subdivobjreader" label="Control Mesh Reader" class="vtkSubdivControlMeshReader">
      <Documentation short_help="Read an OBJ file as a subdivision control mesh.">
        Reads a Wavefront OBJ file in double precision and with its own connectivity, whatever its texture and normal
        seams. OpenSubdiv's tags "t crease" and "t corner" become line and vertex cells with a Sharpness, and "l"
        statements become curves. Groups become the cell array Group, an index into the field data GroupNames, and
        vertex colours the point array Color.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="SetFileName" number_of_elements="1"
                            animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The OBJ file to read.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="obj OBJ Obj" file_description="Subdivision Control Mesh Files"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
