<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ConditionMap" label="Condition Map" class="vtkSubdivConditionMap">
      <Documentation short_help="Show which edges and faces each row of conditions takes.">
        Gives the limit surface, and a line for each boundary edge that has a condition, without solving. The cell
        array Condition is 0 where no row holds, and otherwise counts through the rows of the four tables; it is an
        index into the field data ConditionNames. The button Show Conditions of a solver makes this filter and keeps it
        up to date.
      </Documentation>
      <Include fragment="Input"/>
      <Include fragment="Conditions" omit="ShowConditions"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivLegend array="Condition" plain="0.85 0.85 0.85" line_width="6"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
