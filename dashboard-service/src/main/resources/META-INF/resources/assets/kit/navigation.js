// The link to the estate's pages, which a fleet without areas and constructions has no use for.

const OFFERED = 'wallflux.estate';

/** Shows or hides it. Only the fleet's page finds out, so the others go by what that last found. */
export function offerEstate(offered = localStorage.getItem(OFFERED) === 'true') {
  localStorage.setItem(OFFERED, offered);
  const link = document.getElementById('estate');
  link.hidden = !offered && !link.ariaCurrent;
}
