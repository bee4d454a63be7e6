<!-- Tells ParaView the times of vtkSubdivSolverFilter::GetFrameTimes. -->
<Fragment>
  <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
    <TimeStepsInformationHelper/>
    <Documentation>The times of the steps.</Documentation>
  </DoubleVectorProperty>
</Fragment>
