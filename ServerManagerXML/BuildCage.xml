<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BuildCage" label="Build Cage" class="vtkSubdivBuildCage">
      <Documentation short_help="Turn a scan, an STL file or a finite element mesh into a control mesh.">
        Takes a mesh that is the shape itself, and gives a light, quad-dominant control mesh whose limit has that shape
        and topology. Sharp edges, corners, boundaries, tags and the borders between the values of integer cell arrays
        stay in place, and arrays are carried over. The field data RMSDistance and MaxDistance are measured from the
        input to the limit, and MaxReverseDistance from the limit to the input.
      </Documentation>
      <Include fragment="Input"/>
      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance" group="Cage"
                            number_of_elements="1" default_values="1e-3">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The RMS distance to reach, as a fraction of the bounding-box diagonal. Keep it above a scan's
          noise, and above the error of coarse facets: below that, the cage follows their kinks.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfFaces" label="Number Of Faces" command="SetNumberOfFaces" group="Cage"
                         number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>About this many faces, in place of Tolerance. 0 goes by Tolerance.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FeatureAngle" label="Feature Angle" command="SetFeatureAngle" group="Cage"
                            number_of_elements="1" default_values="40">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>In degrees. Sharper folds that form lines become creases, and sharper turns of a boundary or a
          crease become corners. 180 finds none, which suits a smooth shape in coarse facets.</Documentation>
      </DoubleVectorProperty>
      <Include fragment="Mesh" only="MergePoints"/>
      <Include fragment="Results" only="Summary"/>
      <Hints>
        <Include fragment="Menu"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
