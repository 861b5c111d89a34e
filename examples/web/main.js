import { limit, LimitError } from "enchilada-lang/runtime";
import { factors } from "./factors.ench";

const [input, output] = [document.querySelector("input"), document.querySelector("output")];

function answer(text) {
  if (!/^\d+$/.test(text) || BigInt(text) < 2) return "Type a whole number from 2 up.";
  try {
    return limit({ milliseconds: 500 }, () => factors(BigInt(text))).join(" × ");
  } catch (error) {
    if (error instanceof LimitError) return "That one takes more than half a second.";
    throw error;
  }
}

const update = () => (output.textContent = answer(input.value.trim()));
input.addEventListener("input", update);
update();
