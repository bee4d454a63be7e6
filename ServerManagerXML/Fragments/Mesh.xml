<!-- The properties of vtkSubdivMeshFilter. -->
<Fragment>
  <IntVectorProperty name="MergePoints" label="Merge Points" command="SetMergePoints"
                     number_of_elements="1" default_values="1" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>Join faces along coincident open edges. Leave it on: readers and sources split faces at texture
      and normal seams.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="KeepCorners" label="Keep Corners" command="SetKeepCorners"
                     number_of_elements="1" default_values="1" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>Make the surface pass through each boundary vertex that has one face. On, a rectangle stays a
      rectangle; off, its corners are rounded.</Documentation>
  </IntVectorProperty>
</Fragment>
