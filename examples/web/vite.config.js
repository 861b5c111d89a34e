import enchilada from "enchilada-lang/vite";

export default { plugins: [enchilada()] };
