<Fragment>
  <ShowInMenu category="Subdivision Analysis"/>
</Fragment>
