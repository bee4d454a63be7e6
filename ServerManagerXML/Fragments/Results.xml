<!-- Widgets that hold no value. -->
<Fragment>
  <Property name="ShowControlCage" label="Show Control Cage" group="Output" panel_widget="subdiv_overlay">
    <Documentation>Draw the edges, creases and extraordinary vertices of the input over the result.</Documentation>
    <Hints><SubdivOverlay filter="ControlCage"/></Hints>
  </Property>
  <Property name="Summary" label="Summary" place="first" panel_widget="subdiv_summary">
    <Documentation>The equation, and the field data of the last Apply: its figures and notes, or why it failed.</Documentation>
  </Property>
</Fragment>
