// node --import enchilada-lang/register examples/template.mjs
import page from "./template.ench";

const menu = page.with({
  title: "Today's <specials>",
  dishes: [
    { name: "Enchiladas verdes", price: 110 },
    { name: "Rice & beans", price: 45 },
  ],
});

console.log(menu().toJS());
