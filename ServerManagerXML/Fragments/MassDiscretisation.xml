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
    <Override name="GaussPoints" default_values="4">
      <IntRangeDomain name="range" min="4" max="6"/>
      <Documentation>Gauss points in each direction of an element. 4 is enough, and the mass matrix needs that
        many.</Documentation>
    </Override>
  </Include>
</Fragment>
