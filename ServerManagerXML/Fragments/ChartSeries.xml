<Fragment>
  <RequiredProperties>
    <Property name="Input" function="Input"/>
    <Property name="AttributeType" function="FieldDataSelection"/>
    <Property name="CompositeDataSetIndex" function="CompositeIndexSelection" before="6.1"/>
    <Property name="Assembly" function="ActiveAssembly" since="6.1"/>
    <Property name="BlockSelectors" function="Selectors" since="6.1"/>
    <Property name="ArraySelectionMode" function="ArraySelectionMode" since="6.1"/>
  </RequiredProperties>
</Fragment>
