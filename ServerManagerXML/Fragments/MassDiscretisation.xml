<!-- The discretisation of problems with a mass matrix, which have one space for all modes or times. -->
<Fragment>
  <Include fragment="Discretisation" omit="Tolerance MaximumDOFs">
    <Override name="Refinement">
      <EnumerationDomain name="enum">
        <Entry value="0" text="Uniform"/>
        <Entry value="1" text="Graded"/>
      </EnumerationDomain>
      <Documentation>Uniform refines everywhere alike. Graded also refines toward extraordinary vertices, which
        restores the full order.</Documentation>
    </Override>
    <Override name="GaussPoints">
      <Documentation>Gauss points in each direction of an element. The mass matrix needs 4. 0 gives each element 4 or
        more, by its distortion; 4 to 6 give all the same rule.</Documentation>
    </Override>
  </Include>
</Fragment>
