<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="HeatTransfer" label="Heat Transfer" class="vtkSubdivHeatTransfer">
      <Documentation short_help="Find the temperature of a thin wall, from watts, convection and radiation.">
        Conduction in a thin wall along the limit surface, steady or in time. Coordinates are in metres and
        temperatures in kelvin. Values may use the temperature T, the time t, the position and the input's arrays. The
        output has the point arrays Temperature and HeatFlux (W/m²). Its field data has the watts that each row lets
        into the wall (HeaterPower, ConvectionPower, RadiationPower, FixedPower), their sum NetPower, the StoredEnergy
        since time 0, and MaxTemperature. Edges that no row fixes are insulated.
      </Documentation>
      <Include fragment="Input"/>
      <StringVectorProperty name="Materials" label="Materials" group="Wall"
                            command="AddToMaterials" clean_command="ClearMaterials"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions"
                            number_of_elements="4" default_values_delimiter=";"
                            default_values="1;237;2.42e6;0.001">
        <Documentation>Rows of where, conductivity, heat capacity per volume (density times specific
          heat) and thickness. A where picks each face at all of whose vertices it is non-zero; a later
          row wins. The default is 1 mm of aluminium.</Documentation>
        <Hints>
          <SubdivTable columns="Where;k&#10;W/(m·K);ρ·c&#10;J/(m³·K);Wall d&#10;m" new_row=";237;2.42e6;0.001"/>
          <SubdivNames names="T"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="Heaters" label="Heaters" group="Heating and Cooling"
                            command="AddToHeaters" clean_command="ClearHeaters"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
        <Documentation>Rows of where and watts in total, spread evenly. This where is read at every
          point, so it may be smaller than a face, as hypot(x, y) &lt; 0.002, and may move with t. For
          pulses, write 5*(t % 10 &lt; 2).</Documentation>
        <Hints>
          <SubdivTable columns="Where;Power&#10;W" new_row=";1"/>
          <SubdivNames names="T"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="Convection" label="Convection" group="Heating and Cooling"
                            command="AddToConvection" clean_command="ClearConvection"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
        <Documentation>Rows of where, the heat transfer coefficient h, and the ambient temperature. A
          row counts one side of the wall, and rows add up. Still air has an h of 5 to 10.</Documentation>
        <Hints>
          <SubdivTable columns="Where;h&#10;W/(m²·K);Ambient&#10;K" new_row="1;10;293.15"/>
          <SubdivNames names="T"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="Radiation" label="Radiation" group="Heating and Cooling"
                            command="AddToRadiation" clean_command="ClearRadiation"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
        <Documentation>Rows of where, the emissivity, and the temperature of large surroundings. A row
          counts one side of the wall, and rows add up. Parts of the wall do not see each other.</Documentation>
        <Hints>
          <SubdivTable columns="Where;Emissivity&#10;0 to 1;Ambient&#10;K" new_row="1;0.9;293.15"/>
          <SubdivNames names="T"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="FixedEdges" label="Fixed Edges" group="Heating and Cooling"
                            command="AddToFixedEdges" clean_command="ClearFixedEdges"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
        <Documentation>Rows of where and temperature, on boundary edges. A where picks each edge at
          whose ends it is non-zero, as near(z, 0) does. A later row wins.</Documentation>
        <Hints>
          <SubdivTable columns="Where;Temperature&#10;K" new_row=";293.15"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="FixedFaces" label="Fixed Faces" group="Heating and Cooling"
                            command="AddToFixedFaces" clean_command="ClearFixedFaces"
                            repeat_command="1" number_of_elements_per_command="1" panel_widget="subdiv_conditions">
        <Documentation>Rows of where and temperature, on faces. They are reservoirs: they store no
          energy, and their FixedPower covers what they lose themselves. A later row wins.</Documentation>
        <Hints>
          <SubdivTable columns="Where;Temperature&#10;K" new_row=";293.15"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="InitialTemperature" label="Initial Temperature" command="SetInitialTemperature"
                            group="Time" number_of_elements="1" default_values="293.15"
                            panel_widget="subdiv_expression">
        <Documentation>In kelvin, at time 0: a number, an expression or the name of an array. It is also the first guess
          of a steady solve.</Documentation>
        <Hints><SubdivSymbol text="K"/></Hints>
      </StringVectorProperty>
      <Include fragment="Evolving">
        <Override name="PenaltyFactor">
          <Documentation>The weight of the penalty that holds a steady temperature along boundaries and creases. Its
            error falls as the inverse; 1e8 is a good value.</Documentation>
        </Override>
      </Include>
      <Include fragment="Output" omit="ResultName"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <SubdivEquation text="ρc d ∂T/∂t − div(k d grad T) = heating − cooling"/>
        <SubdivUnits MaxTemperature="K" SensorValues="K" HeaterPower="W" ConvectionPower="W" RadiationPower="W"
                     FixedPower="W" NetPower="W" StoredEnergy="J" Area="m²" Time="s" SensorDistances="m"/>
        <SubdivGrowingRange/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
