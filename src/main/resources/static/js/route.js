// What the address shows: #dataset=ID, or #fit=ID with an optional &point=INDEX.

export const currentRoute = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export const linkTo = (route) => `#${new URLSearchParams(route)}`;

export const pushRoute = (route) => history.pushState(null, '', linkTo(route));

export const replaceRoute = (route) => history.replaceState(null, '', linkTo(route));
