<!-- The properties of vtkSubdivEvolvingFilter. -->
<Fragment>
  <DoubleVectorProperty name="EndTime" label="End Time" command="SetEndTime" group="Time"
                        number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>The last time, in seconds. 0 gives the steady state.</Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Steps" label="Steps" command="SetSteps" group="Time"
                     number_of_elements="1" default_values="50" shown_if="EndTime!=0">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>The frames that are shown after time 0. The integrator picks its own steps, so accuracy does not
      depend on this, and pulses between frames are taken in.</Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="TimeTolerance" label="Time Tolerance" command="SetTimeTolerance" group="Time"
                        number_of_elements="1" default_values="1e-4" shown_if="EndTime!=0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>The error in time, relative to how much the result varies. 1e-2 is enough for a picture. It may be
      1e-12 to 0.1.</Documentation>
  </DoubleVectorProperty>
  <Include fragment="Frames"/>
  <Include fragment="MassDiscretisation" only="Levels Refinement QuadratureDepth PenaltyFactor">
    <Override name="Levels" default_values="-1">
      <IntRangeDomain name="range" min="-1"/>
      <Documentation>Subdivisions before the solve. Each makes four times as many unknowns and leaves the surface as it
        is. -1 takes the fewest that give 1500 elements.</Documentation>
    </Override>
    <Override name="QuadratureDepth" default_values="2" panel_visibility="advanced">
      <Documentation>How many times quadrature subdivides toward an extraordinary vertex. 2 is quick, and 7 is
        accurate.</Documentation>
    </Override>
    <Override name="PenaltyFactor" panel_visibility="advanced"/>
  </Include>
</Fragment>
