<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ShellConditionMap" label="Shell Condition Map" class="vtkSubdivShellConditionMap">
      <Documentation short_help="Show the supports and loads of a thin shell.">
        Gives the limit surface, a line for each edge that is held or loaded, and arrows for the loads, without solving.
        The cell array Condition is an index into the field data ConditionNames. The button Show Conditions of Thin
        Shell makes this filter and keeps it up to date.
      </Documentation>
      <Include fragment="Input"/>
      <Include fragment="ShellConditions"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivLegend array="Condition" plain="0.85 0.85 0.85" line_width="3"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
