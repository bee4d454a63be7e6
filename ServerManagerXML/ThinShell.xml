<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ThinShell" label="Thin Shell" class="vtkSubdivThinShell">
      <Documentation short_help="Find how a thin shell vibrates, deflects or buckles.">
        Treats the limit surface as the middle of a thin elastic wall (Kirchhoff-Love theory), in any consistent units;
        the defaults are steel in SI. Creases and fins are welded joints. Static and Large Deflection give the point
        arrays Displacement, MembraneForce, BendingMoment, VonMises and WallThickness, and the field data StrainEnergy
        and Reactions. Vibration and Buckling give Mode0, Mode1 and so on, with Frequencies in Hz or LoadFactors.
        EstimatedError comes from a second level; above 5% there is a warning. Tick Show Deformed to see the shape.
      </Documentation>
      <Include fragment="Input"/>
      <IntVectorProperty name="Analysis" label="Analysis" command="SetAnalysis" group="Problem"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Vibration"/>
          <Entry value="1" text="Static"/>
          <Entry value="2" text="Buckling"/>
          <Entry value="3" text="Large Deflection"/>
        </EnumerationDomain>
        <Documentation>Vibration finds the natural frequencies of the unloaded shell. Static is for deflections below
          about the thickness. Buckling finds the multiples of the loads at which the perfect shell buckles. Large
          Deflection raises the loads from 0, as the time goes to 1, and stops where the shell becomes
          unstable.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="NumberOfModes" label="Number Of Modes" command="SetNumberOfModes" group="Problem"
                         number_of_elements="1" default_values="10"
                         shown_if="Analysis!=Static and Analysis!=Large Deflection">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>How many of the lowest modes to find, up to 2000. Rigid motions are not counted.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="LoadSteps" label="Load Steps" command="SetLoadSteps" group="Problem"
                         number_of_elements="1" default_values="10" shown_if="Analysis=Large Deflection">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The frames after the unloaded one. The solver takes shorter steps where it needs them, so the
          result does not depend on this.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Thickness" label="Thickness" command="SetThickness" group="Wall"
                            number_of_elements="1" default_values="" panel_widget="subdiv_expression">
        <Documentation>Of the wall, as an expression: 0.002, say, or the name of a cell array. Empty is 1% of the
          diagonal of the bounding box.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="YoungsModulus" label="Youngs Modulus" command="SetYoungsModulus" group="Wall"
                            number_of_elements="1" default_values="2.1e11" panel_widget="subdiv_expression">
        <Documentation>An expression. In pascals, steel has 2.1e11, aluminium 7e10 and concrete 3e10.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="PoissonRatio" label="Poisson Ratio" command="SetPoissonRatio" group="Wall"
                            number_of_elements="1" default_values="0.3" panel_widget="subdiv_expression">
        <Documentation>An expression, above -1 and at most 0.5.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Density" label="Density" command="SetDensity" group="Wall"
                            number_of_elements="1" default_values="7850" panel_widget="subdiv_expression">
        <Documentation>Mass per volume, as an expression. Steel has 7850 kg per cubic metre, which is 7.85e-9 with
          millimetres and megapascals.</Documentation>
      </StringVectorProperty>
      <Include fragment="ShellConditions"/>
      <Property name="ShowConditions" label="Show Conditions" group="Loads" panel_widget="subdiv_overlay">
        <Documentation>Show the supports and loads in place of the result. It works before the first Apply, and follows
          each later one.</Documentation>
        <Hints><SubdivOverlay filter="ShellConditionMap" hides_result="1"/></Hints>
      </Property>
      <Include fragment="MassDiscretisation" only="Levels Refinement QuadratureDepth PenaltyFactor">
        <Override name="QuadratureDepth" default_values="3" panel_visibility="advanced">
          <Documentation>How many times quadrature subdivides toward an extraordinary vertex. 3 is accurate enough for
            a shell.</Documentation>
        </Override>
        <Override name="PenaltyFactor" panel_visibility="advanced">
          <Documentation>Supports are this many times as stiff as the elements that they hold, and joints and clamps
            its square root. From 1e4 to 1e14; 1e8 is a good value.</Documentation>
        </Override>
      </Include>
      <IntVectorProperty name="AssumedStrain" label="Assumed Strain" command="SetAssumedStrain" group="Discretisation"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>The remedy for locking, which makes thin curved walls too stiff. Without it, frequencies are upper
          bounds.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="EstimateError" label="Estimate Error" command="SetEstimateError" group="Discretisation"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Solve on the next coarser level too, for EstimatedError. At Levels 0 it takes the next finer one,
          which is several times the work.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ShownMode" label="Shown Mode" command="SetShownMode" group="Output"
                         number_of_elements="1" default_values="0" animateable="1"
                         shown_if="Analysis!=Static and Analysis!=Large Deflection">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The mode, counted from 0, that the arrays ShownMode and Displacement repeat. Changing it does not
          solve again.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ShowDeformed" label="Show Deformed" command="SetShowDeformed" group="Output"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Move the output's points by Displacement times the field data ShownScale.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AnimateMode" label="Animate Mode" command="SetAnimateMode" group="Output"
                         number_of_elements="1" default_values="0"
                         shown_if="Analysis!=Static and Analysis!=Large Deflection">
        <BooleanDomain name="bool"/>
        <Documentation>Deform the output by the shown mode, which swings once as the time goes from 0 to 1. Press
          Play.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="DeformationScale" label="Deformation Scale" command="SetDeformationScale"
                            group="Output" number_of_elements="1" default_values="0">
        <Documentation>For Show Deformed and Animate Mode. 0 magnifies the largest displacement to 7% of the bounding
          box's diagonal, but shows a large deflection true to scale.</Documentation>
      </DoubleVectorProperty>
      <Include fragment="Output" omit="ResultName"/>
      <Include fragment="Mesh"/>
      <Include fragment="Frames"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivEquation text="∫ N : δε + M : δκ = the work of the loads"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
