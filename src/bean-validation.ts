export {
  fromBeanValidation,
  type BeanField,
  type BeanOptions,
} from './adapter/bean-validation/from-bean-validation.js';
