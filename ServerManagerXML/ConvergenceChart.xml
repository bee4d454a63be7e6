<!-- ParaView's line chart, with the defaults that a Convergence Study needs. -->
<ServerManagerConfiguration>
  <ProxyGroup name="views">
    <ContextViewProxy name="ConvergenceChartView" label="Convergence Chart View" class="vtkPVXYChartView"
                      base_proxygroup="views" base_proxyname="XYChartView" processes="client|renderserver|dataserver"
                      representation_name="ConvergenceChartRepresentation" post_creation="SetChartTypeToLine">
      <Documentation>A line chart of errors against DOFs, with logarithmic axes.</Documentation>
      <IntVectorProperty name="LeftAxisLogScale" command="SetLeftAxisLogScale" number_of_elements="1"
                         default_values="1" override="1">
        <BooleanDomain name="bool"/>
        <Documentation>Whether the left axis is logarithmic.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="BottomAxisLogScale" command="SetBottomAxisLogScale" number_of_elements="1"
                         default_values="1" override="1">
        <BooleanDomain name="bool"/>
        <Documentation>Whether the bottom axis is logarithmic.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="LeftAxisTitle" command="SetLeftAxisTitle" number_of_elements="1"
                            default_values="Relative error" override="1">
        <Documentation>The title of the left axis.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="BottomAxisTitle" command="SetBottomAxisTitle" number_of_elements="1"
                            default_values="DOFs" override="1">
        <Documentation>The title of the bottom axis.</Documentation>
      </StringVectorProperty>
      <!-- On a logarithmic axis VTK also labels 2 and 5 in each decade, and those collide. -->
      <IntVectorProperty name="BottomAxisUseCustomLabels" command="SetBottomAxisUseCustomLabels" number_of_elements="1"
                         default_values="1" override="1">
        <BooleanDomain name="bool"/>
        <Documentation>Whether the bottom axis has the labels of Bottom Axis Labels.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="BottomAxisLabels" command="SetBottomAxisLabels"
                            set_number_command="SetBottomAxisLabelsNumber" use_index="1" repeat_command="1"
                            number_of_elements_per_command="2" number_of_elements="26" default_values_delimiter=";"
                            default_values="1e-3;0.001;1e-2;0.01;0.1;0.1;1;1;10;10;1e2;100;1e3;1000;1e4;1e4;1e5;1e5;1e6;1e6;1e7;1e7;1e8;1e8;1e9;1e9"
                            panel_visibility="advanced" override="1">
        <Documentation>The places and the texts of the labels: one for each decade.</Documentation>
      </StringVectorProperty>
    </ContextViewProxy>
  </ProxyGroup>
  <ProxyGroup name="representations">
    <ChartRepresentationProxy name="ConvergenceChartRepresentation" class="vtkXYChartRepresentation"
                              base_proxygroup="representations" base_proxyname="XYChartRepresentation"
                              processes="client|dataserver|renderserver" post_creation="SetChartTypeToLine">
      <IntVectorProperty name="CompositeDataSetIndex" command="AddCompositeDataSetIndex"
                         clean_command="ResetCompositeDataSetIndices" repeat_command="1"
                         number_of_elements_per_command="1" number_of_elements="5" default_values="1 2 3 4 5"
                         panel_visibility="never" override="1" before="6.1"/>
      <!-- Each block is a method, and has series of its own. -->
      <IntVectorProperty name="ArraySelectionMode" command="SetArraySelectionMode" number_of_elements="1"
                         default_values="1" panel_visibility="never" override="1" since="6.1"/>
      <!-- ParaView's own would choose the first block alone. -->
      <StringVectorProperty name="BlockSelectors" command="AddBlockSelector" clean_command="RemoveAllBlockSelectors"
                            repeat_command="1" number_of_elements_per_command="1" number_of_elements="5"
                            default_values="/Root/CatmullClark;/Root/Lagrange1;/Root/Lagrange2;/Root/Lagrange3;/Root/Bezier3"
                            default_values_delimiter=";" panel_visibility="never" override="1" since="6.1">
        <DataAssemblyDomain name="data_assembly">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Assembly" function="ActiveAssembly"/>
          </RequiredProperties>
        </DataAssemblyDomain>
      </StringVectorProperty>
      <IntVectorProperty name="UseIndexForXAxis" command="SetUseIndexForXAxis" number_of_elements="1"
                         default_values="0" panel_visibility="never" override="1"/>
      <StringVectorProperty name="XArrayName" command="SetXAxisSeriesName" number_of_elements="1"
                            default_values="DOFs" override="1">
        <StringListDomain name="list">
          <String value="DOFs"/>
          <String value="Elements"/>
          <String value="Nonzeros"/>
          <String value="Seconds"/>
        </StringListDomain>
        <Documentation>The measure of cost along the bottom axis.</Documentation>
      </StringVectorProperty>
      <!-- NoDefault keeps the domain from replacing these defaults, and without a default_mode it adds no others. -->
      <StringVectorProperty name="SeriesVisibility" command="SetSeriesVisibility"
                            clean_command="ClearSeriesVisibilities" repeat_command="1" element_types="2 0"
                            number_of_elements_per_command="2" number_of_elements="20" default_values_delimiter=";"
                            default_values="L2Error (Catmull-Clark);1;H1Error (Catmull-Clark);0;L2Error (Lagrange 1);1;H1Error (Lagrange 1);0;L2Error (Lagrange 2);1;H1Error (Lagrange 2);0;L2Error (Lagrange 3);1;H1Error (Lagrange 3);0;L2Error (Bezier 3);1;H1Error (Bezier 3);0"
                            override="1">
        <ChartSeriesSelectionDomain name="array_list" hide_partial_arrays="0">
          <Include fragment="ChartSeries"/>
        </ChartSeriesSelectionDomain>
        <Hints>
          <SeriesEditor/>
          <NoDefault/>
        </Hints>
        <Documentation>The errors to draw.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="SeriesMarkerStyle" command="SetMarkerStyle" clean_command="ClearMarkerStyles"
                            repeat_command="1" element_types="2 0" number_of_elements_per_command="2" override="1">
        <ChartSeriesSelectionDomain name="array_list" default_mode="value" default_value="4" hide_partial_arrays="0">
          <Include fragment="ChartSeries"/>
        </ChartSeriesSelectionDomain>
        <Documentation>The marker of each series.</Documentation>
      </StringVectorProperty>
    </ChartRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
