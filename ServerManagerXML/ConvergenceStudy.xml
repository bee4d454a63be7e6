<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ConvergenceStudy" label="Convergence Study" class="vtkSubdivConvergenceStudy">
      <Documentation short_help="Chart how the error falls as the mesh is refined, for several kinds of element.">
        Solves a problem with a known solution on each level from 0 to Levels, by each of Methods, on the same limit
        surface. The output has a table for each method, with the relative L2 and H1 errors and their orders, and opens
        as a log-log chart. An order compares a row with the one before, and is 0 in the first. It is measured against
        the element size if Refinement is Uniform, and otherwise against the square root of the DOFs.
      </Documentation>
      <Include fragment="Input"/>
      <!-- ParaView 6 crashes on an ArraySelectionDomain that lists its own strings. Once such a domain is filled,
           it also overwrites the property, with the information property if there is one. So that one is fetched
           first: it comes first here, and in the alphabet. -->
      <StringVectorProperty name="MethodStatuses" command="GetMethodStatuses" information_only="1" repeat_command="1"
                            number_of_elements_per_command="2" element_types="2 0">
        <StringArrayHelper/>
      </StringVectorProperty>
      <StringVectorProperty name="MethodsOffered" command="GetMethodNames" information_only="1" since="6">
        <StringArrayHelper/>
      </StringVectorProperty>
      <StringVectorProperty name="Methods" label="Methods" command="SetMethodStatus" clean_command="ClearMethods"
                            repeat_command="1" number_of_elements_per_command="2" element_types="2 0" group="Study"
                            information_property="MethodStatuses" number_of_elements="10" default_values_delimiter=";"
                            default_values="Catmull-Clark;1;Lagrange 1;0;Lagrange 2;1;Lagrange 3;1;Bezier 3;0">
        <ArraySelectionDomain name="methods" before="6">
          <Include fragment="Methods"/>
        </ArraySelectionDomain>
        <ArraySelectionDomain name="methods" since="6">
          <RequiredProperties>
            <Property name="MethodsOffered" function="ArrayList"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>The elements to compare. Lagrange and Bezier elements are continuous polynomials of that degree.
          They are always refined uniformly, and start at level 1 unless all faces are quads.</Documentation>
      </StringVectorProperty>
      <Include fragment="Discretisation" only="Levels">
        <Override name="Levels" default_values="3" group="Study">
          <Documentation>The last level of the study. Each takes at least four times as long as the one before: 3 suits
            a cage, 1 a dense mesh. With Adaptive refinement it counts steps of the tolerance instead, each 4 times
            tighter and ending at Tolerance.</Documentation>
        </Override>
      </Include>
      <Include fragment="Verification">
        <Override name="ExactSolution" default_values="sin(pi*x)*cos(pi*y)*exp(z)">
          <Documentation>An expression in x, y and z to measure the error against. The default suits a surface of size
            1 to 4; scale x, y and z for others.</Documentation>
        </Override>
      </Include>
      <Include fragment="Problem"/>
      <Include fragment="Conditions"/>
      <Include fragment="Discretisation" omit="Levels"/>
      <Include fragment="Mesh"/>
      <Hints>
        <Include fragment="Menu"/>
        <View type="ConvergenceChartView"/>
        <Representation view="XYChartView" type="ConvergenceChartRepresentation"/>
        <PipelineIcon name="XYChartView"/>
        <Plotable/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
